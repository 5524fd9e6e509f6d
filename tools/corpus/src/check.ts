import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { elmToolchain, type ElmToolchain } from '@gen/elm-tools';
import {
  gen,
  replay,
  runScript,
  scriptsOf,
  send,
  startServer,
  type CaseExchange,
} from '@gen/harness';

/**
 * Takes a description through a target, by the generated project's own scripts, so that any target
 * works. Returns what went wrong, or nothing.
 */
export async function check(
  spec: string,
  generator: readonly string[],
  project: string,
): Promise<string | undefined> {
  const generated = await gen(
    [...generator, '--spec', spec, '--directory', project],
    process.cwd(),
  );
  if (generated.code !== 0) return `Generating failed:\n${generated.stderr}`;

  // A target may write something that is not compiled, such as Markdown.
  if (!existsSync(join(project, 'package.json'))) return undefined;

  const compiled = existsSync(join(project, 'elm.json'))
    ? await elm().run(scriptsOf(project)['typecheck'] as string, project)
    : await runScript(project, 'typecheck');
  if (compiled.code !== 0) return `Type-checking failed:\n${compiled.stdout}${compiled.stderr}`;
  if (!('mock' in scriptsOf(project))) return undefined;

  const server = await startServer(project, 'mock');
  try {
    const { status } = await send(server.url, { path: '/' });
    const faults = [
      ...(status === 500 ? ['GET / gave a 500.'] : []),
      ...(await replay(server.url, exchangesOf(spec))),
    ];
    return faults.length === 0 ? undefined : faults.join('\n');
  } finally {
    await server.stop();
  }
}

/** `NAME.json` beside `NAME.yaml` may list exchanges. */
function exchangesOf(spec: string): CaseExchange[] {
  const file = spec.replace(/\.ya?ml$/, '.json');
  const listed: unknown =
    file !== spec && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  return Array.isArray(listed) ? (listed as CaseExchange[]) : [];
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
