// All that Nx loads. The `gen` command needs none of it.
import { defineNxPlugin, toNxGenerator, type NxGenerator } from '@gen/nx';
import { targets } from './index.ts';

export const models: NxGenerator = toNxGenerator(targets.models, { type: 'library' });

export const { init, sync, generate, createNodes, createDependencies } = defineNxPlugin(
  new URL('../package.json', import.meta.url),
  targets,
);
