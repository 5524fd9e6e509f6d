import { posix } from 'node:path';
import { NameTable } from '@gen/core';
import { render } from '../templates.ts';
import {
  authenticatorStub,
  groupType,
  groupWiring,
  methodStub,
  operationTest,
  type Declaration,
} from './declarations.ts';
import { pairLines, type Pair } from './edits.ts';
import {
  AUTH_FILE,
  HANDLERS_FOLDER,
  HANDLERS_PACKAGE,
  WIRING_FILE,
  type Service,
} from './service.ts';
import { isStandard, type Qualify } from './sources.ts';

/** The Go files that a new project starts with, by path. */
export function sourceFiles(service: Service): Record<string, string> {
  const { module, api, groups, authenticators, hasTests } = service;
  const packages = {
    api: [api.path, api.name],
    mock: [`${api.path}/mock`],
    openapi: [`${api.path}/openapi`],
    handlers: [`${module}/${HANDLERS_FOLDER}`],
    service: [`${module}/internal/service`],
  } as const;
  /** A template names a package of the project by its key, and one of the standard library by its path. */
  const fromTemplate =
    (name: string, view: object = {}): Declaration =>
    (qualify) =>
      render(`scaffold/${name}`, {
        ...view,
        use: (key: string): string => {
          const [path, own] = packages[key as keyof typeof packages] ?? [key];
          return qualify(path, own);
        },
      });
  const wiring = (name: string, type: string, returns: string, pairs: Pair[]): Declaration =>
    fromTemplate('wiring', { name, type, returns, lines: pairLines(pairs) });
  const file = (head: string, ...declarations: Declaration[]): string =>
    goFile(head, declarations, module);
  const [own, test] = [`package ${HANDLERS_PACKAGE}`, `package ${HANDLERS_PACKAGE}_test`];

  const files: Record<string, string> = {
    'cmd/server/main.go': file(
      '// Command server serves the API at HOST and PORT until it is told to stop.\npackage main',
      fromTemplate('server'),
    ),
    'cmd/mock/main.go': file(
      '// Command mock serves the API at PORT, with sample data for what is not written yet.\npackage main',
      fromTemplate('mock'),
    ),
    'internal/service/run.go': render('scaffold/run', {}),
    'internal/service/log.go': render('scaffold/log', {}),
    'internal/service/routes.go': file('package service', fromTemplate('routes')),
    [WIRING_FILE]: file(
      `// Package ${HANDLERS_PACKAGE} implements the API's operations and security schemes.\n${own}`,
      wiring('New', 'Handlers', 'a handler for each group of operations', groups.map(groupWiring)),
    ),
    [AUTH_FILE]: file(
      own,
      wiring(
        'Authenticators',
        'Authenticators',
        'a check for each security scheme',
        authenticators.map(({ field, name }) => ({ key: field, value: name })),
      ),
      ...authenticators.map((stub) => authenticatorStub(service, stub)),
    ),
  };
  if (hasTests && groups.length > 0)
    files[`${HANDLERS_FOLDER}/handlers_test.go`] = file(test, fromTemplate('start-test'));
  for (const group of groups) {
    const { stem, type, operations } = group;
    files[`${HANDLERS_FOLDER}/${stem}.go`] = file(
      own,
      groupType(service, group),
      ...operations.map((operation) => methodStub(service, operation, `h *${type}`)),
    );
    if (hasTests)
      files[`${HANDLERS_FOLDER}/${stem}_test.go`] = file(
        test,
        ...operations.map((operation) => operationTest(service, operation)),
      );
  }
  return files;
}

/** The names that the templates declare or import, which a package of the project may not take. */
const TAKEN = [
  ...'handler options start caller ctx req key token username password state err dev h t'.split(
    ' ',
  ),
  ...'cmp context flag http os slog testing time tls'.split(' '),
];

function goFile(head: string, declarations: readonly Declaration[], module: string): string {
  const names = new Map<string, string>();
  const table = new NameTable(TAKEN);
  const qualify: Qualify = (path, wanted = posix.basename(path)) => {
    if (!names.has(path)) names.set(path, isStandard(path, module) ? wanted : table.claim(wanted));
    return `${names.get(path)}.`;
  };
  const sources = declarations.map((write) => write(qualify));
  const specs = (isOfLibrary: boolean): string[] =>
    [...names.keys()]
      .filter((path) => isStandard(path, module) === isOfLibrary)
      .sort()
      .map(
        (path) =>
          `${names.get(path) === posix.basename(path) ? '' : `${names.get(path)} `}"${path}"`,
      );
  const blocks = [specs(true), specs(false)].filter((block) => block.length > 0);
  const imports =
    names.size === 1
      ? `import ${blocks.join('')}\n`
      : `import (\n${blocks.map((block) => `\t${block.join('\n\t')}\n`).join('\n')})\n`;
  return [`${head}\n`, ...(names.size > 0 ? [imports] : []), ...sources].join('\n');
}
