import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { elmToolchain, type ElmToolchain } from '@gen/elm-tools';
import { gen, runScript, scriptsOf, startServer } from '@gen/harness';
import { exchangesOf, faultsOfServer } from './exchanges.ts';
import { checkGo, sharedModule } from './go.ts';
import { checkPython } from './python.ts';

/**
 * Takes a description through a target, by the generated project's own scripts, so that any target
 * works. Returns what went wrong, or nothing.
 */
export async function check(
  spec: string,
  generator: readonly string[],
  project: string,
  isThorough: boolean = false,
): Promise<string | undefined> {
  const generated = await gen(
    [...generator, ...sharedModule(generator), '--spec', spec, '--directory', project],
    process.cwd(),
  );
  if (generated.code !== 0) return `Generating failed:\n${generated.stderr}`;

  if (existsSync(join(project, 'go.mod'))) return checkGo(project, exchangesOf(spec), isThorough);

  if (existsSync(join(project, 'pyproject.toml'))) return checkPython(project, spec, isThorough);

  // A target may write something that is not compiled, such as Markdown.
  if (!existsSync(join(project, 'package.json'))) return undefined;

  const compiled = existsSync(join(project, 'elm.json'))
    ? await elm().run(scriptsOf(project)['typecheck'] as string, project)
    : await runScript(project, 'typecheck');
  if (compiled.code !== 0) return `Type-checking failed:\n${compiled.stdout}${compiled.stderr}`;
  if (!('mock' in scriptsOf(project))) return undefined;

  return faultsOfServer(await startServer(project, 'mock'), exchangesOf(spec));
}

let toolchain: ElmToolchain | undefined;

function elm(): ElmToolchain {
  if (!toolchain) {
    toolchain = elmToolchain();
    console.log(
      `Compiling Elm against ${toolchain.packages === 'real' ? 'the real packages' : 'the signatures of its packages'}.`,
    );
  }
  return toolchain;
}
