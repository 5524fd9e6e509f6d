#!/usr/bin/env node
import module from 'node:module';

const [, , command = ''] = process.argv;
const isBrief = command !== 'mock' && !process.argv.includes('--watch');
const tune = (flags) => process.getBuiltinModule('v8').setFlagsFromString(flags);

// Most of what generating makes lives to its end, so a growing nursery would only cost memory.
if (isBrief && /:|^sync$/.test(command)) tune('--semi-space-growth-factor=1');
// A run is over before deep optimising pays. V8 complains of flags that it lacks, so these are for Node 24's.
if (isBrief && process.versions.v8.startsWith('13.')) tune('--no-turbofan --no-maglev-inlining');
// Before anything else is loaded, so that all of it starts faster the next time.
module.enableCompileCache?.();
const { main } = await import('../dist/joined/main.js');

// Not awaited, since Node would warn of a run that never ends, which `main` tells of itself.
void main(process.argv.slice(2));
