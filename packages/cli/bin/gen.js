#!/usr/bin/env node
import module from 'node:module';

// Before anything else is loaded, so that all of it starts faster the next time.
module.enableCompileCache?.();
const { main } = await import('../dist/joined/main.js');

process.exitCode = await main(process.argv.slice(2));
