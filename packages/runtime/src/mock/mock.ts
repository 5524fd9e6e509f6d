import { getOwn } from '../data.ts';
import type { Operation } from '../operation.ts';
import type { Mock } from '../server/options.ts';
import type { ApiDefinition } from '../server/server.ts';
import { Samples } from './samples.ts';
import { settle } from './settle.ts';
import { mockedResponse } from './status.ts';

/** By media type. */
type ExampleBodies = Readonly<Record<string, unknown>>;

/**
 * Answers each operation with sample data, the same every time, and accepts any credential.
 * `examples` has bodies for some operations, which are used if they are valid.
 */
export function createMock(
  api: ApiDefinition,
  examples: Readonly<Record<string, ExampleBodies>> = {},
): Mock {
  const samples = new Samples(api);
  return {
    async respond(operation, request, accept = '') {
      await settle(request, false);
      return samples.answer(withExamples(operation, getOwn(examples, operation.name)), {
        lenient: true,
        accept,
      });
    },
    principalOf: () => ({ id: 'mock' }),
  };
}

function withExamples(operation: Operation, examples: ExampleBodies | undefined): Operation {
  if (!examples) return operation;
  const { key } = mockedResponse(operation);
  const response = operation.responses[key];
  const content = Object.entries(response?.content ?? {}).map(([mediaType, one]) => {
    const example = getOwn(examples, mediaType);
    return [mediaType, example === undefined ? one : { ...one, examples: { example } }] as const;
  });
  return {
    ...operation,
    responses: { [key]: { ...response, content: Object.fromEntries(content) } },
  };
}
