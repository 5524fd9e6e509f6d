import type { oas32 } from 'openapi3-ts';
import type { Node } from 'typescript';
import type { TypeReader } from '../types/reader.ts';
import { SCHEMAS, type Schema } from '../types/schema.ts';

type Visit = (schema: Schema, at: Node, depth: number) => void;

/** Reports what is wrong with a type only where it travels: a file in JSON, and a property that a handler is promised in vain. */
export function checkTravel(operations: Iterable<oas32.OperationObject>, reader: TypeReader): void {
  const { faults } = reader.project;
  const refuseFiles =
    (deepest: number): Visit =>
    (schema, at, depth) => {
      if (schema.format === 'binary' && depth > deepest)
        faults.report(
          'unsupported-type',
          at,
          'A file can only be a whole body, or a property of a multipart form.',
        );
    };
  const [inJson, inForm] = [walker(refuseFiles(-1), reader), walker(refuseFiles(1), reader)];
  const inRequest = walker((schema) => {
    for (const name of schema.required ?? []) {
      const property = schema.properties?.[name] as Schema | undefined;
      const at = property?.readOnly && reader.origins.get(property);
      if (at)
        faults.report(
          'hidden-property',
          at,
          `${name} is read only, so a handler does not get it, although its type says so.`,
        );
    }
  }, reader);

  for (const operation of operations) {
    const at = reader.origins.get(operation) as Node;
    const request = operation.requestBody as oas32.RequestBodyObject | undefined;
    for (const { schema } of (operation.parameters ?? []) as oas32.ParameterObject[])
      inJson(schema, at);
    for (const message of [
      request,
      ...(Object.values(operation.responses ?? {}) as oas32.ResponseObject[]),
    ])
      for (const [mediaType, media] of Object.entries(message?.content ?? {}) as [
        string,
        oas32.MediaTypeObject,
      ][]) {
        const schema = (media.schema ?? media.itemSchema) as Schema;
        if (schema.format !== 'binary')
          (mediaType.startsWith('multipart/') ? inForm : inJson)(schema, at);
        if (message === request) inRequest(schema, at);
      }
  }
}

/** Visits all that schemas lead to. `depth` counts the objects around each, up to two. */
function walker(
  visit: Visit,
  { components, origins }: TypeReader,
): (root: unknown, at: Node) => void {
  const seen = [new Set<unknown>(), new Set<unknown>(), new Set<unknown>()];
  return (root, start) => {
    const waiting: [unknown, Node, number][] = [[root, start, 0]];
    for (const [value, outer, depth] of waiting) {
      if (typeof value !== 'object' || value === null || seen[depth]?.has(value)) continue;
      seen[depth]?.add(value);
      const [schema, at] = [value as Schema, origins.get(value) ?? outer];
      visit(schema, at, depth);
      const { $ref, anyOf = [], oneOf = [], items, prefixItems = [], contentSchema } = schema;
      const named = $ref && components.schemas.get($ref.slice(SCHEMAS.length));
      for (const one of [named, ...anyOf, ...oneOf, items, ...prefixItems, contentSchema])
        waiting.push([one, at, depth]);
      for (const one of [
        ...Object.values({ ...schema.patternProperties, ...schema.properties }),
        schema.additionalProperties,
      ])
        waiting.push([one, at, Math.min(depth + 1, 2)]);
    }
  };
}
