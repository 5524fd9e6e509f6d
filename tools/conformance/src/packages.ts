import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { install } from '@gen/harness';

/** The folder of each package, by the name that code imports. */
export type Packages = Readonly<Record<string, string>>;

/** Before 11.0.3, the Fastify platform asks for Nest 10 as its peer, so npm refuses it. */
export const NEST_11 = { oldest: '11.0.3', newest: '11.2.14' } as const;

/** Nest 11 with both of its platforms, installed apart from the workspace's Nest. */
export function installNest(version: string): Promise<Packages> {
  const beside = {
    '@nestjs/common': version,
    '@nestjs/testing': version,
    '@nestjs/platform-express': version,
    // It is not released with each patch of the others.
    '@nestjs/platform-fastify': `11.0.0 - ${version}`,
    'reflect-metadata': '0.2.2',
    rxjs: '7.8.2',
  };
  return installAll('@nestjs/core', version, beside, ['fastify']);
}

/** Jest and its compilers, which the workspace itself has no use for. */
export function installTools(): Promise<Packages> {
  return installAll('jest', '30.5.2', {
    '@swc/core': '1.16.31',
    '@swc/jest': '0.2.39',
    'ts-jest': '29.4.15',
    typescript: '5.9.3',
  });
}

export async function installAll(
  name: string,
  version: string,
  beside: Readonly<Record<string, string>> = {},
  broughtAlong: readonly string[] = [],
): Promise<Packages> {
  const modules = (await install(name, version, beside)).slice(0, -name.length);
  return Object.fromEntries(
    [name, ...Object.keys(beside), ...broughtAlong].map((one) => [one, join(modules, one)]),
  );
}

/** Has a project under `tmp/` find these before the workspace's own. They are links, as pnpm's are. */
export function linkPackages(project: string, packages: Packages): void {
  for (const [name, folder] of Object.entries(packages)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(folder, link, 'junction');
  }
}
