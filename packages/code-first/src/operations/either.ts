// Several results may have one status. Its response is then what any of them may send.
import { isDeepStrictEqual } from 'node:util';
import type { oas32 } from 'openapi3-ts';
import { anyOf, type Schema } from '../types/schema.ts';

export type Headers = Record<string, oas32.BaseParameterObject>;

/** A header is required only if both results have it. */
export function eitherHeaders(earlier: Headers | undefined, later: Headers): Headers {
  const sides = [earlier ?? {}, later].map((one) => new Map(Object.entries(one)));
  const merged = new Map(sides.flatMap((side) => [...side]));
  return Object.fromEntries(
    [...merged].map(([name, last]) => {
      const both = sides.map((side) => side.get(name));
      const header = { ...last };
      if (!both.every((one) => one?.required)) delete header.required;
      if (header.schema) header.schema = eitherSchema(both.map((one) => one?.schema));
      return [name, header];
    }),
  );
}

export function eitherMedia(...both: oas32.MediaTypeObject[]): oas32.MediaTypeObject {
  return Object.fromEntries(
    (['schema', 'itemSchema'] as const)
      .filter((key) => both.some((one) => one[key]))
      .map((key) => [key, eitherSchema(both.map((one) => one[key]))]),
  );
}

function eitherSchema(sides: readonly unknown[]): Schema {
  const all = (sides.filter(Boolean) as Schema[]).flatMap((one) =>
    one.anyOf && Object.keys(one).length === 1 ? (one.anyOf as Schema[]) : [one],
  );
  return anyOf(
    all.filter((one, index) => all.findIndex((other) => isDeepStrictEqual(one, other)) === index),
  );
}
