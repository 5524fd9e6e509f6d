// Made descriptions whose valid values go into a client's types and out again.
import { isDeepStrictEqual } from 'node:util';
import { runTarget } from '@gen/core/testing';
import { expect } from 'vitest';
import { LARGEST_SIZE, makeDescription } from '../src/made/description.ts';

/** Adds an operation for each value, so that its type has a name that is known. */
function withProbes({ document, values }) {
  const probes = [...values.keys()].map((pointer, index) => {
    const schema = { $ref: `#${pointer}` };
    const body = document.swagger ? { schema } : { content: { 'application/json': { schema } } };
    const get = {
      operationId: `probe${index}`,
      ...(document.swagger && { produces: ['application/json'] }),
      responses: { 200: { description: 'A value', ...body } },
    };
    return [`/probe${index}`, { get }];
  });
  return { ...document, paths: { ...document.paths, ...Object.fromEntries(probes) } };
}

/** A client's files, and the values of its operations `probe0`, `probe1` and so on. */
export async function probedClient(target, seed, options) {
  const made = makeDescription(seed, LARGEST_SIZE);
  // A response's type has no place for what is writeOnly, which would be a loss here.
  const unmarked = (text) => text.replaceAll('"writeOnly":true', '"writeOnly":false');
  const { files, diagnostics } = await runTarget(
    target,
    unmarked(JSON.stringify(withProbes(made))),
    {
      files: Object.fromEntries(
        Object.entries(made.files).map(([path, text]) => [path, unmarked(text)]),
      ),
      options,
    },
  );
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { files, values: [...made.values.values()] };
}

/** The places at which `after` differs. A time may be spelled in another way. */
export function changes(before, after, pointer = '') {
  if (isDeepStrictEqual(before, after) || before === after) return [];
  if (typeof before === 'string' && Date.parse(before) === Date.parse(after)) return [];
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after)
    return [`${pointer}: ${JSON.stringify(before)} became ${JSON.stringify(after)}`];
  const own = (value, key) => (Object.hasOwn(value, key) ? value[key] : undefined);
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    changes(own(before, key), own(after, key), `${pointer}/${key}`),
  );
}
