import { setFlagsFromString } from 'node:v8';

// Node 24 lets over 100 MB of a large upload's spent chunks wait for the garbage collector.
// This has it collect them sooner. Later versions don't know the flag.
if (process.versions.node.startsWith('24.'))
  setFlagsFromString('--scavenger-max-new-space-capacity-mb=8');
