import { existsSync, readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { planCopy, type OptionSchema } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { loadSample } from '../plugins.ts';
import { write } from '../write.ts';
import type { Command } from './command.ts';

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
      const files = await loadSample(plugin, process.cwd());
      const changes = isPlainFolder(directory) && planCopy(files, resolve(directory));
      if (!changes)
        throw new UsageError(`${directory} is not empty. Choose another folder with --directory.`);
      await write(directory, changes);
      console.log(
        'package.json' in files
          ? `Next: run npm install in ${directory}, and see its README.md.`
          : `Next: see the README.md in ${directory}.`,
      );
      return EXIT.done;
    },
  };
}

/** A link is nothing that a killed run has left, and a host does not list it. */
function isPlainFolder(directory: string): boolean {
  return (
    !existsSync(directory) ||
    (statSync(directory).isDirectory() &&
      !readdirSync(directory, { withFileTypes: true }).some((entry) => entry.isSymbolicLink()))
  );
}
