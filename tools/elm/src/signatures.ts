import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder, writeFiles } from '@gen/harness';

/** In the order of the compiler's registry. Each has its signatures in `signatures/NAME.txt`. */
export const PACKAGES: Readonly<Record<string, { version: string; needs: readonly string[] }>> = {
  browser: { version: '1.0.2', needs: ['core', 'html', 'json', 'time', 'url', 'virtual-dom'] },
  bytes: { version: '1.0.8', needs: ['core'] },
  core: { version: '1.0.5', needs: [] },
  file: { version: '1.0.5', needs: ['bytes', 'core', 'json', 'time'] },
  html: { version: '1.0.0', needs: ['core', 'json', 'virtual-dom'] },
  http: { version: '2.0.0', needs: ['bytes', 'core', 'file', 'json'] },
  json: { version: '1.1.3', needs: ['core'] },
  time: { version: '1.0.0', needs: ['core'] },
  url: { version: '1.0.0', needs: ['core'] },
  'virtual-dom': { version: '1.0.3', needs: ['core', 'json'] },
};

/** An `ELM_HOME` whose packages have the types of the real ones, as far as we use them, and no behaviour. */
export function signaturesHome(): string {
  const files: Record<string, string | Uint8Array> = { 'registry.dat': registry() };
  for (const [name, { version, needs }] of Object.entries(PACKAGES)) {
    const folder = `elm/${name}/${version}`;
    const kernel = `Elm.Kernel.Of${name.replace('-', '')}`;
    const modules = readFileSync(join(import.meta.dirname, '../signatures', `${name}.txt`), 'utf8')
      .split(/^(?=module )/m)
      .map((source) => ({ name: source.split(/\s/)[1] as string, source }));
    for (const module of modules)
      files[`${folder}/src/${module.name.replaceAll('.', '/')}.elm`] = withDefinitions(
        module.source,
        kernel,
      );
    files[`${folder}/src/${kernel.replaceAll('.', '/')}.js`] = '/*\n\n*/\n';
    files[`${folder}/elm.json`] = JSON.stringify({
      type: 'package',
      name: `elm/${name}`,
      summary: 'Signatures only',
      license: 'MIT',
      version,
      'exposed-modules': modules.map((module) => module.name),
      'elm-version': '0.19.0 <= v < 0.20.0',
      dependencies: Object.fromEntries(
        needs.map((other) => [
          `elm/${other}`,
          other === 'http' ? '2.0.0 <= v < 3.0.0' : '1.0.0 <= v < 2.0.0',
        ]),
      ),
      'test-dependencies': {},
    });
  }

  const home = join(
    ROOT,
    'tmp/elm',
    `signatures-${createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 12)}`,
  );
  if (existsSync(home)) return home;
  const draft = scratchFolder('elm', `draft-${process.pid}`);
  writeFiles(join(draft, '0.19.1/packages'), files);
  try {
    renameSync(draft, home);
  } catch {
    // Another test was first.
    rmSync(draft, { recursive: true });
  }
  return home;
}

/** Each value becomes a reference to the kernel, which the compiler takes on trust. `a, b : T` declares two. */
function withDefinitions(source: string, kernel: string): string {
  return source
    .replace(/^module \S+$/m, (line) => `${line} exposing (..)\nimport ${kernel}`)
    .replace(/^([a-z][\w, ]*) : (.*)$/gm, (line, names: string, type: string) =>
      names.startsWith('type ')
        ? line
        : names
            .split(', ')
            .map((name) => `${name} : ${type}\n${name} = ${kernel}.value`)
            .join('\n'),
    );
}

function registry(): Uint8Array {
  const count = (value: number): number[] => [0, 0, 0, 0, 0, 0, 0, value];
  const text = (value: string): number[] => [value.length, ...Buffer.from(value)];
  const entries = Object.entries(PACKAGES);
  return Uint8Array.from([
    ...count(entries.length),
    ...count(entries.length),
    ...entries.flatMap(([name, { version }]) => [
      ...text('elm'),
      ...text(name),
      ...version.split('.').map(Number),
      ...count(0),
    ]),
  ]);
}
