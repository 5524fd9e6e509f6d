import { closest, type Diagnostic, type Operation } from '@gen/core';
import type { ServerModel, ServerSettings } from './model.ts';

export function streamsUploads(
  operation: Operation,
  { streamUploads = [] }: ServerSettings,
): boolean {
  const isAsked =
    operation.extensions['x-stream-uploads'] === true ||
    namesOf(operation).some((name) => streamUploads.includes(name));
  return isAsked && takesUploads(operation);
}

/** The options that ask for something that the description does not have. */
export function checkSettings({ api, settings }: ServerModel): Diagnostic[] {
  const invalid = (message: string, hint: string): Diagnostic => ({
    severity: 'error',
    code: 'invalid-option',
    message,
    hint,
  });
  const known = api.operations.filter(takesUploads).flatMap(namesOf);
  const unknown = (settings.streamUploads ?? [])
    .filter((name) => !known.includes(name))
    .map((name) => {
      const near = closest(name, known);
      return invalid(
        `"streamUploads" lists ${name}, which is no operation with a multipart body.`,
        near === undefined
          ? 'List the ids of operations that take multipart/form-data.'
          : `Did you mean "${near}"?`,
      );
    });
  const { stubsFolder: folder } = settings;
  if (folder !== undefined && !/^src(\/(?!generated(\/|$))\w[\w.-]*)*\/?$/.test(folder))
    unknown.push(
      invalid(
        `"stubsFolder" can't be ${folder}.`,
        'Give a folder in src, as a path from the project, such as src/api.',
      ),
    );
  const hasNothingToReceive = settings.webhooks === 'receive' && api.operations.length === 0;
  return hasNothingToReceive
    ? [
        ...unknown,
        invalid('The description has no webhook or callback to receive.', 'Leave out --webhooks.'),
      ]
    : unknown;
}

function namesOf({ name, operationId }: Operation): string[] {
  return operationId === undefined ? [name] : [operationId, name];
}

function takesUploads({ body }: Operation): boolean {
  return body?.content.some(({ kind }) => kind === 'multipart') ?? false;
}
