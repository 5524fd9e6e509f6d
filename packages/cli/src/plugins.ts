import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Target } from '@gen/core';
import { UsageError } from './exit.ts';

/** Finds `nest:server` or `some-package:client` in the user's project, or else beside `gen` itself. */
export async function loadTarget(command: string, cwd: string): Promise<Target> {
  const colon = command.lastIndexOf(':');
  const [plugin, generator] = [command.slice(0, colon), command.slice(colon + 1)];
  const packages = packagesOf(plugin);
  const entry = find(packages, cwd);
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

/** The files of a plugin's sample app. */
export async function loadSample(
  plugin: string,
  cwd: string,
): Promise<Readonly<Record<string, string>>> {
  const entry = find(
    packagesOf(plugin).map((name) => `${name}/plugin`),
    cwd,
  );
  const { sample } = (entry === undefined ? {} : await import(pathToFileURL(entry).href)) as {
    sample?: { files?: () => Record<string, string> };
  };
  if (!sample?.files) throw new UsageError(`${plugin} is not installed here, or has no sample.`);
  return sample.files();
}

function packagesOf(plugin: string): string[] {
  return /^[\w-]+$/.test(plugin) ? [`@gen/${plugin}`, plugin] : [plugin];
}

function find(names: readonly string[], cwd: string): string | undefined {
  return names.flatMap((name) =>
    [join(cwd, 'package.json'), import.meta.url].flatMap((from) => resolve(name, from) ?? []),
  )[0];
}

function resolve(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
