import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gen, goOrThrow, ROOT, scratchFolder, startCommand } from '@gen/harness';
import type { ConformanceProject } from './project.ts';
import { FIXTURES } from './servers.ts';

const MODULE = 'example.com/app';

/** Generates the API and the receiver of its webhooks into the fixture's module, and builds that with `-race`. */
export async function buildGoProject(spec: string, purpose: string): Promise<ConformanceProject> {
  const folder = scratchFolder('conformance', purpose, 'go');
  cpSync(join(FIXTURES, 'go/server'), folder, { recursive: true });
  const common = ['--scaffold=false', `--principals.*=${MODULE}/callers#Name`];
  const variants = [
    [folder],
    [join(folder, 'receiver'), `--module=${MODULE}/receiver`, '--webhooks=receive'],
  ];
  for (const { code, stderr } of await Promise.all(
    variants.map((flags) => gen(['go:server', spec, ...common, '--directory', ...flags], ROOT)),
  ))
    if (code !== 0) throw new Error(stderr);
  writeFileSync(join(folder, 'echoes.go'), echoesFor(join(folder, 'api')));
  const program = join(folder, process.platform === 'win32' ? 'server.exe' : 'server');
  await goOrThrow(['build', '-race', '-o', program, '.'], folder);

  return {
    folder,
    async start(mounted) {
      const temporary = join(folder, `temporary-${mounted ?? 'alone'}`);
      mkdirSync(temporary, { recursive: true });
      // A race ends the server, and so fails the tests.
      const environment = { TMPDIR: temporary, MOUNTED: mounted ?? '', GORACE: 'halt_on_error=1' };
      return { ...(await startCommand(`"${program}"`, folder, environment)), temporary };
    },
  };
}

/** A handler for each operation that answers with an `Echo`. */
function echoesFor(generated: string): string {
  const methods = readdirSync(generated)
    .filter((name) => name.endsWith('.go'))
    .flatMap((name) => [
      ...readFileSync(join(generated, name), 'utf8').matchAll(
        /^type (\w+)OK struct {\s+Body Echo /gm,
      ),
    ])
    .map(
      ([, name]) => `
func (echoes) ${name}(ctx context.Context, req api.${name}Request) (api.${name}Response, error) {
	body, err := echo(ctx, req)
	return api.${name}OK{Body: body}, err
}
`,
    );
  return `package main\n\nimport (\n\t"context"\n\n\t"${MODULE}/api"\n)\n\ntype echoes struct{}\n${methods.join('')}`;
}
