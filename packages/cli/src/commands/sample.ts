import { existsSync, readdirSync, statSync } from 'node:fs';
import type { OptionSchema } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { loadSample } from '../plugins.ts';
import type { Command } from './command.ts';
import { write } from './shared.ts';

const SCHEMA: OptionSchema = {
  description: "Writes a plugin's sample app, as a project that stands alone.",
  properties: { directory: { type: 'string', description: 'A new or empty folder.' } },
  required: ['directory'],
};

export function sampleCommand(plugin: string): Command {
  return {
    USAGE: `${plugin}:sample --directory DIR`,
    SCHEMA,
    POSITIONALS: ['directory'],
    async run(flags) {
      const directory = flags['directory'] as string;
      const files = Object.entries(await loadSample(plugin, process.cwd()));
      if (
        existsSync(directory) &&
        (!statSync(directory).isDirectory() || readdirSync(directory).length > 0)
      )
        throw new UsageError(`${directory} is not empty. Choose another folder with --directory.`);
      write(
        directory,
        files.map(([path, content]) => ({ action: 'create', path, content })),
      );
      console.log(`Next: run npm install in ${directory}, and see its README.md.`);
      return EXIT.done;
    },
  };
}
