import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { OutputFile } from '@gen/core';
import { generatedFile } from './files.ts';
import type { Packages } from './manifest.ts';

/** A target's own runtime sources, which import the shared ones as `@gen/runtime/…`. */
export interface Adapter {
  /** Its folder in the output, below `runtime/`. */
  readonly name: string;
  readonly sources: URL;
}

interface RuntimeCopy {
  /** By path below `runtime/`. */
  readonly files: ReadonlyMap<string, string>;
  /** The packages that the shared modules among them import, with their versions. */
  readonly dependencies: Readonly<Record<string, string>>;
}

const RUNTIME_IMPORT = /^(?:import|export|\})[^\n']* from '\.\.?\/runtime\/([\w/-]+)\.js';$/gm;
const SPECIFIER = /^((?:import|export)\s[^;]*?\sfrom ')([^']+)(?=';$)/gm;

/** What production code never imports. */
const FOR_DEVELOPMENT = /\/generated\/((mock|trials)\.ts$|testing[./])/;

/** The runtime modules that generated files need, and the packages that those import. */
export function runtimeFor(
  files: readonly OutputFile[],
  adapter?: Adapter,
): Packages & { files: OutputFile[] } {
  const whole = copyRuntime(runtimeEntries(files), adapter);
  const { dependencies } = copyRuntime(
    runtimeEntries(files.filter(({ path }) => !FOR_DEVELOPMENT.test(path))),
    adapter,
  );
  return {
    files: [...whole.files].map(([path, code]) => generatedFile(`runtime/${path}`, code)),
    dependencies,
    devDependencies: Object.fromEntries(
      Object.entries(whole.dependencies).filter(([name]) => !(name in dependencies)),
    ),
  };
}

/** The runtime modules that generated files import, as `copyRuntime` takes them. */
function runtimeEntries(files: readonly OutputFile[]): string[] {
  return files.flatMap(({ content }) =>
    [...content.matchAll(RUNTIME_IMPORT)].map(([, path]) => `${path}.ts`),
  );
}

/** Copies the given runtime modules (`server/server.ts`) and all that they import, and no others. */
function copyRuntime(entries: readonly string[], adapter?: Adapter): RuntimeCopy {
  const require = createRequire(import.meta.url);
  const manifestPath = require.resolve('@gen/runtime/package.json');
  const versions = (require(manifestPath) as { devDependencies: Record<string, string> })
    .devDependencies;
  const sourceOf = (path: string): string =>
    adapter && path.startsWith(`${adapter.name}/`)
      ? join(fileURLToPath(adapter.sources), path.slice(adapter.name.length))
      : join(dirname(manifestPath), 'src', path);

  const paths = new Set(entries);
  const files = new Map<string, string>();
  const packages = new Set<string>();
  for (const path of paths) {
    const folder = posix.dirname(path);
    const source = readFileSync(sourceOf(path), 'utf8').replaceAll('\r\n', '\n');
    const rewrite = (statement: string, head: string, specifier: string): string => {
      const shared = /^@gen\/runtime\/(.+)$/.exec(specifier)?.[1];
      const target = shared
        ? `${shared}.ts`
        : specifier.startsWith('.')
          ? posix.join(folder, specifier)
          : undefined;
      if (target === undefined) {
        packages.add(specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
        return statement;
      }
      paths.add(target);
      return (
        head +
        posix
          .relative(folder, target)
          .replace(/^(?!\.)/, './')
          .replace(/\.ts$/, '.js')
      );
    };
    files.set(path, source.replace(SPECIFIER, rewrite));
  }
  return {
    files,
    dependencies: Object.fromEntries(
      Object.entries(versions).filter(([name]) => packages.has(name)),
    ),
  };
}
