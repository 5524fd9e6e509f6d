import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Target } from '@gen/core';
import { UsageError } from './exit.ts';

/** Finds `nest:server` or `some-package:client` in the user's project, or else beside `gen` itself. */
export async function loadTarget(command: string, cwd: string): Promise<Target> {
  const colon = command.lastIndexOf(':');
  const [plugin, generator] = [command.slice(0, colon), command.slice(colon + 1)];
  const packages = /^[\w-]+$/.test(plugin) ? [`@gen/${plugin}`, plugin] : [plugin];
  const entry = packages.flatMap((name) =>
    [join(cwd, 'package.json'), import.meta.url].flatMap((from) => resolve(name, from) ?? []),
  )[0];
  if (entry === undefined)
    throw new UsageError(`The plugin ${packages.join(' or ')} is not installed here.`);

  const { targets } = (await import(pathToFileURL(entry).href)) as {
    targets?: Readonly<Record<string, Target>>;
  };
  if (!targets)
    throw new UsageError(
      `${packages.length > 1 ? `${packages[0]} is not installed here, and ` : ''}${plugin} is no Gen plugin.`,
    );
  const target = Object.hasOwn(targets, generator) ? targets[generator] : undefined;
  if (!target)
    throw new UsageError(
      `${plugin} has no generator "${generator}". It has: ${Object.keys(targets).join(', ')}.`,
    );
  return target;
}

function resolve(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
