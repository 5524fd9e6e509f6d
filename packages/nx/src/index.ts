export { toNxGenerator, type NxGenerator, type NxGeneratorOptions } from './generator.ts';
export { defineNxPlugin, type NxPlugin } from './plugin.ts';
export type { GenerateTaskOptions } from './executor.ts';
export type { SyncResult } from './sync.ts';
export { toSampleGenerator, type SampleGenerator } from './sample/generator.ts';
export type { NxProjectKind } from './siblings/kind.ts';
