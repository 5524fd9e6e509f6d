// Small descriptions, and the codes of the changes between two of them. A break ends in `!`.
import { inMemory } from '@gen/core/testing';
import { diff } from '../src/index.ts';

export const STRING = { type: 'string' };
export const INTEGER = { type: 'integer' };
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const object = (properties, required = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
});
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const post = (operation = {}, rest = {}, path = '/a') => ({
  openapi: '3.1.0',
  paths: { [path]: { post: { responses: { 204: {} }, ...operation } } },
  ...rest,
});
export const sending = (schema, rest?) => post({ requestBody: json(schema) }, rest);
export const returning = (schema, rest?) => post({ responses: { 200: json(schema) } }, rest);
export const hook = (schema) => ({
  openapi: '3.1.0',
  webhooks: { a: { post: { requestBody: json(schema) } } },
});

export const compare = async (old, current) =>
  (
    await diff(
      'old.json',
      'openapi.yaml',
      inMemory(current, {
        'old.json': typeof old === 'string' ? old : JSON.stringify(old, null, 2),
      }),
    )
  ).diagnostics;
export const changes = async (old, current) =>
  (await compare(old, current))
    .map(({ severity, code }) => `${code}${severity === 'error' ? '!' : ''}`)
    .join(' ');
