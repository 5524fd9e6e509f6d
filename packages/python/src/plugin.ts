// All that Nx loads. The `gen` command needs it only for the sample.
import {
  defineNxPlugin,
  toNxGenerator,
  toSampleGenerator,
  type NxGenerator,
  type SampleGenerator,
} from '@gen/nx';
import { targets } from './index.ts';
import { withTasks } from './client/tasks.ts';

export const client: NxGenerator = toNxGenerator(withTasks(targets.client));

const manifest = new URL('../package.json', import.meta.url);

export const sample: SampleGenerator = toSampleGenerator(manifest);

export const { init, sync, generate, createNodes, createDependencies } = defineNxPlugin(
  manifest,
  targets,
);
