import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Target } from '@gen/core';
import { UsageError } from './exit.ts';

/** An installed plugin, not yet loaded. */
export interface Plugin {
  /** Of its package. */
  readonly name: string;
  /** The absolute path of its main module. */
  readonly entry: string;
}

/** Finds the plugin of `nest:server` or `some-package:client` in the user's project, or else beside `gen` itself. */
export function findPlugin(command: string, cwd: string): Plugin {
  const packages = packagesOf(partsOf(command).plugin);
  const found = find(packages, cwd);
  if (!found) throw new UsageError(`The plugin ${packages.join(' or ')} is not installed here.`);
  return found;
}

export async function loadTarget(command: string, cwd: string): Promise<Target> {
  const { plugin, generator } = partsOf(command);
  const packages = packagesOf(plugin);
  const { entry } = findPlugin(command, cwd);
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
  )?.entry;
  const { sample } = (entry === undefined ? {} : await import(pathToFileURL(entry).href)) as {
    sample?: { files?: () => Record<string, string> };
  };
  if (!sample?.files) throw new UsageError(`${plugin} is not installed here, or has no sample.`);
  return sample.files();
}

/** A package that only one command needs, and that `gen` therefore does not bring. */
export async function loadPackage(name: string, cwd: string): Promise<unknown> {
  const entry = find([name], cwd)?.entry;
  if (entry === undefined)
    throw new UsageError(`This needs ${name}. Install it in the way that you installed Gen.`);
  return import(pathToFileURL(entry).href);
}

function packagesOf(plugin: string): string[] {
  return /^[\w-]+$/.test(plugin) ? [`@gen/${plugin}`, plugin] : [plugin];
}

function partsOf(command: string): { plugin: string; generator: string } {
  const colon = command.lastIndexOf(':');
  return { plugin: command.slice(0, colon), generator: command.slice(colon + 1) };
}

function find(names: readonly string[], cwd: string): Plugin | undefined {
  for (const name of names)
    for (const from of [join(cwd, 'package.json'), import.meta.url]) {
      const entry = resolve(name, from);
      if (entry !== undefined) return { name, entry };
    }
  return undefined;
}

function resolve(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
