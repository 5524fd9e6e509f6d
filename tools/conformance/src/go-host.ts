import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { goOrThrow, readFiles, scratchFolder, startCommand, writeFiles } from '@gen/harness';
import { generateAll, type Host, type HostedApi } from './host.ts';
import { FIXTURES } from './servers.ts';

const MODULE = 'example.com/app';
const SOURCES = join(FIXTURES, 'go/hosts');
/** Go always has exact integers and the description, and its log is not generated. */
const NODE_FLAGS = /^--(int64|docs|logs)\b/;

type Apis = Readonly<Record<string, HostedApi>>;

/**
 * Builds one program with the race detector, and gives a host for each purpose that serves its APIs.
 * The setup `hosts/echo.ts` stands for `go/hosts/setups/echo.go`, which is built beside each API that names it.
 */
export async function buildGoHosts(
  purposes: Readonly<Record<string, Apis>>,
): Promise<Record<string, Host>> {
  const folder = scratchFolder('hosts', 'go');
  const entries = Object.entries(purposes).flatMap(([purpose, apis]) =>
    Object.entries(apis).map(([name, api]) => ({
      ...api,
      purpose,
      name,
      id: `${purpose}/${name}`,
    })),
  );
  const projects = entries.map(({ id, spec, flags = [] }): [string, HostedApi] => {
    const own = flags.filter((flag) => !NODE_FLAGS.test(flag));
    return [id, { spec, ...(own.length > 0 && { flags: own }) }];
  });
  const generated = join(folder, 'projects');
  await generateAll('go:server', [`--module=${MODULE}`], generated, Object.fromEntries(projects));

  const program = join(folder, 'program');
  for (const { id, setup } of entries)
    writeFiles(program, placed(id, readFiles(join(generated, id, 'api')), setupOf(setup)));
  const imports = entries.map(({ id }, index) => `setup${index} "${MODULE}/apis/${id}/setup"`);
  const rows = entries.map(
    ({ purpose, name, keepsAddresses }, index) =>
      `{"${purpose}", "${keepsAddresses ? '' : `/${name}`}", setup${index}.Mount},`,
  );
  writeFiles(program, {
    'go.mod': `module ${MODULE}\n\ngo 1.26\n`,
    'main.go': source('main.go'),
    'shown/shown.go': source('shown.go'),
    'apis.go': `package main\nimport (\n${imports.join('\n')}\n)\nvar apis = []hosted{\n${rows.join('\n')}\n}\n`,
  });
  await goOrThrow(['build', '-race', '-ldflags=-w', '-o', 'host', '.'], program);

  const hostOf = (purpose: string): Host => ({
    folder: join(generated, purpose),
    start: (environment) =>
      startCommand(`"${join(program, 'host')}" ${purpose}`, program, {
        GORACE: 'halt_on_error=1',
        ...environment,
      }),
  });
  return Object.fromEntries(Object.keys(purposes).map((purpose) => [purpose, hostOf(purpose)]));
}

function source(path: string): string {
  return readFileSync(join(SOURCES, path), 'utf8');
}

function setupOf(path: string | undefined): string {
  if (path === undefined) return source('setups/mocked.go');
  if (path.endsWith('.go')) return readFileSync(path, 'utf8');
  const name = relative(FIXTURES, path).replace(/^hosts\W|\.ts$/g, '');
  return source(`setups/${name.replace(/\W/g, '-')}.go`);
}

/** Moves an API to a folder of its own. All share one copy of the runtime, which is then compiled once. */
function placed(
  id: string,
  generated: Readonly<Record<string, string>>,
  setup: string,
): Record<string, string> {
  const files = {
    ...generated,
    'unwritten.go': unwrittenHandlers(generated),
    'setup/setup.go': setup,
    'setup/mount.go': source('mount.go'),
  };
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path.startsWith('internal/') ? path : `apis/${id}/${path}`,
      text
        .replaceAll(`"${MODULE}/api/internal/`, `"${MODULE}/internal/`)
        .replace(new RegExp(`"${MODULE}/api(?=["/])`, 'g'), `"${MODULE}/apis/${id}`),
    ]),
  );
}

/** A handler for every group, since only then is a request put into its struct. */
function unwrittenHandlers(generated: Readonly<Record<string, string>>): string {
  const code = Object.entries(generated)
    .flatMap(([path, text]) => (/^[^/]+\.go$/.test(path) ? text : []))
    .join('');
  const bodyOf = (type: string): string =>
    new RegExp(String.raw`^type ${type} \w+ \{([^]*?)^\}`, 'm').exec(code)?.[1] ?? '';
  const groups = [...bodyOf('Handlers').matchAll(/^\t(\w+) +(\w+)/gm)];
  const types = groups.flatMap(([, field, type = '']) => [
    `type Unwritten${field} struct{}`,
    ...[...bodyOf(type).matchAll(/^\t(\w+\(.*)/gm)].map(
      ([, method]) => `func (Unwritten${field}) ${method} { return nil, ErrNotImplemented }`,
    ),
  ]);
  const fields = groups.map(([, field]) => `${field}: Unwritten${field}{}`);
  return `package api\nimport "context"\n${types.join('\n')}\nvar Unwritten = Handlers{${fields.join()}}\n`;
}
