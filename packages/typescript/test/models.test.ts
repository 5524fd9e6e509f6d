import { apiOf, runTarget } from '@gen/core/testing';
import { expect, test } from 'vitest';
import { models as library } from '../src/models/target.ts';
import { Names } from '../src/names.ts';
import { formatCode } from '../src/output/format.ts';
import { Catalog } from '../src/types/catalog.ts';
import { modelsFile } from '../src/types/models.ts';

async function modelsOf(schemas) {
  const api = await apiOf(
    `openapi: 3.1.0\ncomponents:\n  schemas:${schemas.replaceAll('\n', '\n    ')}`,
  );
  const { content } = await modelsFile(api, new Catalog(api, new Names(api), { int64: 'number' }));
  expect(await formatCode('models.ts', content)).toBe(content);
  return content.slice(content.indexOf('\n\n') + 2);
}

test('an enum is a union with a value of the same name', async () => {
  expect(await modelsOf('\nSize: { enum: [small, x-large], description: How big. }'))
    .toMatchInlineSnapshot(`
    "/** How big. */
    export type Size = 'small' | 'x-large';
    export const Size = {
      Small: 'small',
      XLarge: 'x-large',
    } as const;
    "
  `);
});

test('a model that differs in requests gets an Input twin, and others do not', async () => {
  const models = await modelsOf(`
Tag: { properties: { label: { type: string, deprecated: true } } }
User:
  required: [id, password]
  properties:
    id: { type: integer, readOnly: true }
    password: { type: string, writeOnly: true }
    tags: { type: array, items: { $ref: '#/components/schemas/Tag' }, default: [] }`);

  expect(models).toMatchInlineSnapshot(`
    "export interface Tag {
      /** @deprecated */
      label?: string;
    }

    export interface User {
      id: number;
      /** @default [] */
      tags?: Tag[];
    }

    /** \`User\` as it is sent in a request. */
    export interface UserInput {
      password: string;
      /** @default [] */
      tags?: Tag[];
    }
    "
  `);
});

test('children extend their base, and their union narrows by its tag', async () => {
  const models = await modelsOf(`
Pet:
  required: [kind]
  properties: { kind: { type: string } }
  discriminator: { propertyName: kind, mapping: { cat: Cat, dog: Dog } }
Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { lives: { type: [integer, 'null'] } } }] }
Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { 'good-boy': { type: boolean } } }] }`);

  expect(models).toMatchInlineSnapshot(`
    "export type Pet = (Cat & { kind: 'cat' }) | (Dog & { kind: 'dog' });

    export interface Cat extends PetBase {
      lives?: number | null;
    }

    export interface Dog extends PetBase {
      'good-boy'?: boolean;
    }

    export interface PetBase {
      kind: string;
    }
    "
  `);
});

test('a model may take the name of a global', async () => {
  const models = await modelsOf(`
File: { properties: { content: { type: string, format: binary } } }
Record: { additionalProperties: { $ref: '#/components/schemas/File' } }`);

  expect(models).toMatchInlineSnapshot(`
    "export interface File {
      content?: globalThis.File;
    }

    export type Record = { [key: string]: File };
    "
  `);
});

test('a library has the models of each version of a media type, and warns of none', async () => {
  const { files, diagnostics } = await runTarget(
    library,
    `openapi: 3.0.3
info: { title: Scans, version: '1' }
paths:
  /scans:
    post:
      responses: { '204': { description: Stored } }
      requestBody:
        content:
          multipart/form-data; v=1: { schema: { properties: { url: { type: string } } } }
          multipart/form-data; v=2: { schema: { properties: { scan: { type: string, format: binary } } } }`,
  );

  expect(files['src/generated/models.ts']).toContain('scan?: File;');
  expect(diagnostics).toEqual([]);
});
