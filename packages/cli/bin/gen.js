#!/usr/bin/env node
import module from 'node:module';

// Most of what a run makes lives to its end, so a growing nursery would only cost memory.
if (process.argv[2] !== 'mock')
  process.getBuiltinModule('v8').setFlagsFromString('--semi-space-growth-factor=1');
// Before anything else is loaded, so that all of it starts faster the next time.
module.enableCompileCache?.();
const { main } = await import('../dist/joined/main.js');

process.exitCode = await main(process.argv.slice(2));
