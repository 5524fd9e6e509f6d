export { toNxGenerator, type NxGenerator } from './generator.ts';
