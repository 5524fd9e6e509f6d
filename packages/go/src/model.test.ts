import { runTarget } from '@gen/core/testing';
import { expect, test } from 'vitest';
import { server } from './server/target.ts';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = []) => ({ type: 'object', properties, required });
const text = { type: 'string' };
const described = (schemas, paths = {}) => ({ openapi: '3.1.0', paths, components: { schemas } });
const posting = (schema) => ({
  '/pets': {
    post: {
      operationId: 'createPet',
      requestBody: { required: true, content: { 'application/json': { schema } } },
      responses: { 204: { description: 'Done' } },
    },
  },
});

/** The generated package's own code, without its columns. */
async function codeOf(document, options = {}) {
  const { ok, files, diagnostics } = await runTarget(server, document, {
    options: { scaffold: false, ...options },
  });
  if (!ok) throw new Error(diagnostics[0].message);
  const own = Object.entries(files).filter(([path]) => /^api\/\w+\.go$/.test(path));
  return own.map(([, content]) => content.replace(/[ \t]+/g, ' ')).join('');
}

test('absent, null and empty are kept apart', async () => {
  const nullable = { type: ['string', 'null'] };
  const properties = {
    a: text,
    b: text,
    c: nullable,
    d: nullable,
    e: { type: 'array', items: text },
    f: {},
  };

  const code = await codeOf(described({ Pet: object(properties, ['a', 'c']) }));

  expect(code).toContain(
    [
      'A string `json:"a"`',
      'B *string `json:"b,omitzero"`',
      'C Nullable[string] `json:"c"`',
      'D Nullable[string] `json:"d,omitzero"`',
      'E []string `json:"e,omitzero"`',
      'F Nullable[any] `json:"f,omitzero"`',
    ].join('\n '),
  );
});

test("the author's names win over derived ones, and give way only to the package's own", async () => {
  const schemas = { CreatePetRequest: object({ id: text }), Date: object({ day: text }) };

  const code = await codeOf(described(schemas, posting(ref('CreatePetRequest'))));

  expect(code).toContain('type CreatePetParams struct {\n Body CreatePetRequest `');
  expect(code).toContain('type DateModel struct');
});

test('a request has a twin without what is readOnly', async () => {
  const Pet = object({ id: { ...text, readOnly: true }, name: text });

  const code = await codeOf(described({ Pet }, posting(ref('Pet'))));

  expect(code).toContain('type PetInput struct {\n Name *string `json:"name,omitzero"`\n}');
});

test('a cycle leads through no alias, on which the compiler would crash', async () => {
  const Node = object({ next: { oneOf: [ref('Link'), { type: 'null' }] } });

  const code = await codeOf(described({ Node, Link: ref('Node') }));

  expect(code).toContain('Next Nullable[Node] `');
  expect(code).toContain('type Link = Node');
});

test('integers keep their digits, and a list of small ones is no base64', async () => {
  const schemas = {
    Big: { enum: [1, 2 ** 63] },
    Small: { type: 'array', items: { type: 'integer', format: 'uint8' } },
  };

  const code = await codeOf(described(schemas));

  expect(code).toContain('type Big uint64');
  expect(code).toContain('type Small []uint16');
});

test('a pattern types the values of a map only where no other key is allowed', async () => {
  const patternProperties = { '^x-': text };
  const schemas = {
    Closed: { type: 'object', patternProperties, additionalProperties: false },
    Open: { type: 'object', patternProperties },
    Pet: { ...object({ name: text }), patternProperties },
  };

  const code = await codeOf(described(schemas));

  expect(code).toContain('type Closed map[string]string');
  expect(code).toContain('type Open map[string]any');
  expect(code).toContain('AdditionalProperties map[string]any');
});

test("a type of the user's is imported under a name that hides nothing", async () => {
  const schemas = {
    Money: text,
    Pet: object({ id: { ...text, format: 'uuid' }, at: { ...text, format: 'date-time' } }),
  };
  const types = {
    Money: 'example.com/time#Money',
    'format:uuid': 'github.com/google/uuid/v2#UUID',
  };

  const code = await codeOf(described(schemas), { types });

  expect(code).toContain('type Money = time2.Money');
  expect(code).toContain('uuid "github.com/google/uuid/v2"');
  expect(code).toContain('ID *uuid.UUID');
});

test.each([
  [{ package: 'func' }, /package's name/],
  [{ folder: '../out' }, /folder/],
  [{ module: 'a b' }, /import path/],
  [{ principals: { key: 'a#B' } }, /no security scheme/],
])('%j is refused', async (options, message) => {
  await expect(codeOf(described({}), options)).rejects.toThrow(message);
});
