import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@gen/harness';

const ref = (index: number): object => ({ $ref: `#/components/schemas/Model${index}` });
const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));
const json = (schema: object): object => ({ content: { 'application/json': { schema } } });
const object = (properties: object): object => ({ type: 'object', properties });

function description(schemas: readonly object[], operations: number = 1): object {
  const operation = (index: number): object => ({
    operationId: `replaceThing${index}`,
    tags: [`group${Math.floor(index / 10)}`],
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
    requestBody: json(ref(index)),
    responses: { 200: { description: 'The thing', ...json(ref(index)) } },
  });
  return {
    openapi: '3.0.3',
    info: { title: 'Things', version: '1' },
    paths: Object.fromEntries(
      times(operations, (index) => [`/things${index}/{id}`, { put: operation(index) }]),
    ),
    components: {
      schemas: Object.fromEntries(schemas.map((schema, index) => [`Model${index}`, schema])),
    },
  };
}

/** As many schemas as operations. */
export function ordinary(size: number): object {
  const fields = Object.fromEntries(
    times(8, (index) => [`field${index}`, { type: 'string', description: 'Some text.' }]),
  );
  return description(
    times(size, (index) =>
      object({
        ...fields,
        state: { type: 'string', enum: ['on', 'off'] },
        parent: ref(index >> 1),
      }),
    ),
    size,
  );
}

/** Shapes that break generators, each with its full size. */
export const SHAPES: Readonly<
  Record<string, readonly [size: number, make: (size: number) => object]>
> = {
  'operations and schemas': [5000, ordinary],
  'members of a union': [
    2000,
    (size) =>
      description([
        { oneOf: times(size, (index) => ref(index + 1)) },
        ...times(size, (index) => object({ [`key${index}`]: { type: 'string' } })),
      ]),
  ],
  'values of an enum': [
    10_000,
    (size) => description([{ type: 'string', enum: times(size, (index) => `value_${index}`) }]),
  ],
  'references in a chain': [
    5000,
    (size) => description([...times(size, (index) => ref(index + 1)), { type: 'string' }]),
  ],
  'objects in a chain': [
    5000,
    (size) =>
      description([
        ...times(size, (index) => object({ next: ref(index + 1) })),
        { type: 'string' },
      ]),
  ],
  // 500 schemas that all refer to each other.
  'references in a mesh': [
    250_000,
    (size) => {
      const count = Math.round(Math.sqrt(size));
      return description(
        times(count, () =>
          object(Object.fromEntries(times(count, (index) => [`to${index}`, ref(index)]))),
        ),
      );
    },
  ],
};

export function saved(name: string, document: object): string {
  const path = join(scratchFolder('bench', `description-${name}`), 'openapi.json');
  writeFileSync(path, JSON.stringify(document));
  return path;
}
