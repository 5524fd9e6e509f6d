import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Api } from '../../base/ir/api.ts';
import type { Operation } from '../../base/ir/operation.ts';
import { closest } from '../../base/names/closest.ts';

/** The options that servers have in every language. */
export interface ServingOptions {
  /** The ids or names of the operations whose multipart files arrive as streams. */
  readonly streamUploads?: readonly string[];
  readonly webhooks?: 'send' | 'receive' | 'none';
}

export function streamsUploads(
  operation: Operation,
  { streamUploads = [] }: ServingOptions,
): boolean {
  const isAsked =
    operation.extensions['x-stream-uploads'] === true ||
    namesOf(operation).some((name) => streamUploads.includes(name));
  return isAsked && takesUploads(operation);
}

/** The options that ask for something that the served API does not have. */
export function checkServing(
  api: Api,
  { streamUploads = [], webhooks }: ServingOptions,
): Diagnostic[] {
  const known = api.operations.filter(takesUploads).flatMap(namesOf);
  const faults = streamUploads
    .filter((name) => !known.includes(name))
    .map((name) => {
      const near = closest(name, known);
      return invalidOption(
        `"streamUploads" lists ${name}, which is no operation with a multipart body.`,
        near === undefined
          ? 'List the ids of operations that take multipart/form-data.'
          : `Did you mean "${near}"?`,
      );
    });
  if (webhooks === 'receive' && api.operations.length === 0)
    faults.push(
      invalidOption(
        'The description has no webhook or callback to receive.',
        'Leave out --webhooks.',
      ),
    );
  return faults;
}

export function invalidOption(message: string, hint: string): Diagnostic {
  return { severity: 'error', code: 'invalid-option', message, hint };
}

function namesOf({ name, operationId }: Operation): string[] {
  return operationId === undefined ? [name] : [operationId, name];
}

function takesUploads({ body }: Operation): boolean {
  return body?.content.some(({ kind }) => kind === 'multipart') ?? false;
}
