export { toNxGenerator, type NxGenerator, type NxGeneratorOptions } from './generator.ts';
export { defineNxPlugin, type NxPlugin } from './plugin.ts';
