import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closest, type OptionSchema } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { loadTarget } from '../plugins.ts';
import { write } from '../write.ts';
import type { Flags } from './command.ts';

export const USAGE: string = 'eject TARGET [TEMPLATE]';
export const POSITIONALS: readonly string[] = ['target', 'template'];

export const SCHEMA: OptionSchema = {
  description:
    "Copies one of a target's templates out, for you to change. Without TEMPLATE, it lists them.",
  properties: {
    target: { type: 'string', description: 'A generator, such as nest:server.' },
    template: { type: 'string', description: 'The name of a template.' },
    directory: { type: 'string', description: 'Your folder of templates.', default: 'templates' },
    force: { type: 'boolean', description: 'Overwrite your copy.' },
  },
  required: ['target'],
};

export async function run(flags: Flags): Promise<number> {
  const {
    target: command,
    template,
    directory = 'templates',
  } = flags as { target: string; template?: string; directory?: string };
  if (!command.includes(':'))
    throw new UsageError(`Name a generator, such as ${command}:server or ${command}:client.`);
  const target = await loadTarget(command, process.cwd());
  const templates = new Map(Object.entries(target.templates?.() ?? {}));
  if (templates.size === 0) throw new UsageError(`${target.name} has no templates to eject.`);
  if (template === undefined) {
    console.log([...templates.keys()].sort().join('\n'));
    return EXIT.done;
  }

  const name = template.replace(/\.eta$/, '');
  const source = templates.get(name);
  if (source === undefined) {
    const near = closest(name, templates.keys());
    throw new UsageError(
      `${target.name} has no template "${name}". ${near ? `Did you mean "${near}"?` : `gen eject ${command} lists them.`}`,
    );
  }
  const path = join(directory, `${name}.eta`);
  const exists = existsSync(path);
  if (exists && flags['force'] !== true)
    throw new UsageError(`${path} is there already. Pass --force to overwrite it.`);
  await write(directory, [
    {
      action: exists ? 'update' : 'create',
      path: `${name}.eta`,
      content: readFileSync(source, 'utf8'),
    },
  ]);
  console.log(`Wrote ${path}. Generate with --templates ${directory} to use it.`);
  return EXIT.done;
}
