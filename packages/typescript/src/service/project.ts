import type { OutputFile, Render } from '@gen/core';
import { userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { growingFiles, type Implementation } from '../server/growing.ts';
import type { ServerGroup, ServerModel } from '../server/model.ts';
import type { Scaffold } from '../server/server.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { hexagonalFiles } from './hexagonal.ts';

/** What differs between frameworks in the user's sources. */
export interface ScaffoldParts {
  /**
   * Has `scaffold/main`, which imports `./memory.js`, `scaffold/mock`, `scaffold/app-test`, and
   * `scaffold/start` for the tests of operations.
   */
  readonly render: Render;
  readonly app: OutputFile;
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
  ).map((one, index) => {
    const group = groups[index];
    return group && settings.tests
      ? { ...one, tests: { path: testOf(group), lineFor: testLine } }
      : one;
  });

  return {
    files: [
      userFile('src/main.ts', parts.render('scaffold/main', settings)),
      userFile('src/mock.ts', parts.render('scaffold/mock', {})),
      userFile('src/env.ts', render('scaffold/env', {})),
      userFile('src/memory.ts', render('scaffold/memory', {})),
      parts.app,
      ...(parts.auth ? [parts.auth.file] : []),
      ...handlers.flatMap(({ file }) => file ?? []),
      ...(hexagonal?.files ?? []),
      ...(settings.tests === false
        ? []
        : [userFile('src/app.test.ts', parts.render('scaffold/app-test', {}))]),
      ...(settings.tests
        ? [
            userFile(
              'src/test-operation.ts',
              parts.render('scaffold/start', {}) + render('scaffold/test-operation', {}),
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
    growing: [...(hexagonal?.growing ?? []), ...growing],
  };
}
