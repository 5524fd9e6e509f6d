import { getOwn } from '../data.ts';
import { defaultMediaType } from '../media-type.ts';
import type { Operation } from '../operation.ts';
import type { Mock } from '../server/options.ts';
import type { ApiDefinition } from '../server/server.ts';
import { Samples } from './samples.ts';
import { settle } from './settle.ts';
import { mockedResponse } from './status.ts';

/**
 * Answers each operation with sample data, the same every time, and accepts any credential.
 * `examples` has a body for some operations, which is used if it is valid.
 */
export function createMock(
  api: ApiDefinition,
  examples: Readonly<Record<string, unknown>> = {},
): Mock {
  const samples = new Samples(api);
  return {
    async respond(operation, request) {
      await settle(request, false);
      return samples.result(withExample(operation, getOwn(examples, operation.name)), {
        lenient: true,
      });
    },
    principalOf: () => ({ id: 'mock' }),
  };
}

function withExample(operation: Operation, example: unknown): Operation {
  const { key } = mockedResponse(operation);
  const { content = {}, ...response } = operation.responses[key] ?? {};
  const mediaType = defaultMediaType(content);
  if (example === undefined || mediaType === undefined) return operation;
  return {
    ...operation,
    responses: {
      [key]: {
        ...response,
        content: { [mediaType]: { ...content[mediaType], examples: { example } } },
      },
    },
  };
}
