import type { OutputFile, Render } from '@gen/core';
import { userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { mountedScaffold, type Mount } from '../stubs/mounted.ts';
import type { Scaffold } from '../stubs/scaffold.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { growingFiles, type Implementation } from './growing.ts';
import { hexagonalFiles, newInputsOf } from './hexagonal.ts';
import type { ServerGroup, ServerModel } from './model.ts';
import { storageScaffold } from './storage.ts';

/** What differs between frameworks in the user's sources. */
export interface ScaffoldParts {
  /**
   * Has `scaffold/main`, `scaffold/mock`, `scaffold/app-test`, and `scaffold/start` for the tests of
   * operations. The first ends its imports with `it.memory`, or else imports `./memory.js`.
   */
  readonly render: Render;
  /** `src/app.ts`. For an existing app, it only puts the API together. */
  readonly app: OutputFile;
  readonly mount?: Mount;
  /** Absent when no operation asks for a credential. */
  readonly auth: (Implementation & { readonly file: OutputFile }) | undefined;
  /** Not called for the hexagonal layout, whose handlers are the same on every framework. */
  readonly handlers: (group: ServerGroup) => Implementation & { readonly file: OutputFile };
}

export function scaffoldOf(model: ServerModel, parts: ScaffoldParts): Scaffold {
  const { settings, groups } = model;
  const hexagonal = settings.layout === 'hexagonal' ? hexagonalFiles(model) : undefined;
  const handlers = groups.map((group) =>
    hexagonal
      ? { name: `${group.stem}Adapter`, type: group.handlers, file: undefined }
      : parts.handlers(group),
  );
  const testLine = (method: string): string => `testOperation(${stringLiteral(method)});\n`;
  const testOf = ({ file }: ServerGroup): string => `src/handlers/${file}.test.ts`;
  const growing = growingFiles(
    groups.map(({ file }, index) => ({ ...(handlers[index] as Implementation), file })),
    parts.auth,
  ).map((plain, index) => {
    const group = groups[index];
    const one = group && hexagonal ? { ...plain, isNewInput: newInputsOf(group, model) } : plain;
    return group && settings.tests && settings.scaffold
      ? {
          ...one,
          tests: {
            path: testOf(group),
            lineFor: (name: string) =>
              testLine(group.routes.find(({ member }) => member === name)?.method ?? name),
          },
        }
      : one;
  });

  const storage = storageScaffold(model);
  const stubs = [
    parts.app,
    ...storage.files,
    ...(parts.auth ? [parts.auth.file] : []),
    ...handlers.flatMap(({ file }) => file ?? []),
    ...(hexagonal?.files ?? []),
  ];
  const allGrowing = [...storage.growing, ...(hexagonal?.growing ?? []), ...growing];
  if (!settings.scaffold && settings.stubs) {
    const isAllTables = groups.every(({ routes }) => routes.every(({ table }) => table));
    return mountedScaffold(
      stubs,
      allGrowing,
      settings.stubsFolder ?? 'src/api',
      parts.mount,
      model.tables ? (isAllTables ? 'all' : 'some') : 'none',
    );
  }

  const memory = render('scaffold/memory', {});
  const main = parts.render('scaffold/main', { ...settings, memory });
  const isJest = settings.testRunner === 'jest';
  // The tests of operations start the app too, and a workspace's own files leave little room.
  const testsApp = settings.tests !== false && settings.tooling !== 'workspace';

  return {
    files: [
      userFile('src/main.ts', main),
      userFile('src/mock.ts', parts.render('scaffold/mock', {})),
      userFile('src/env.ts', render('scaffold/env', {})),
      ...(/\.\/memory\b/.test(main) ? [userFile('src/memory.ts', memory)] : []),
      ...stubs,
      ...(testsApp
        ? [userFile('src/app.test.ts', parts.render('scaffold/app-test', { isJest }))]
        : []),
      ...(settings.tests
        ? [
            userFile(
              'src/test-operation.ts',
              parts.render('scaffold/start', { isJest }) +
                render(`scaffold/test-operation${isJest ? '-jest' : ''}`, {}),
            ),
            ...groups.map((group) =>
              userFile(
                testOf(group),
                render('scaffold/tests', {
                  lines: group.routes.map(({ method }) => testLine(method)).join(''),
                }),
              ),
            ),
          ]
        : []),
    ],
    growing: allGrowing,
  };
}
