import { expect, test } from 'vitest';
import { responseReader } from '../src/client/response.ts';
import { validation } from '../src/client/validation.ts';
import { jsonOf } from './support.ts';

const operation = { name: 'it', method: 'GET', path: '/', responses: { default: jsonOf({}) } };
const readEmpty = (status) =>
  responseReader({ values: validation({}) }, operation, {
    status,
    headers: new Headers(),
  }).fromText('');

test('a status that has no body needs none, whatever covers it', () => {
  for (const status of [204, 205, 304]) expect(readEmpty(status)).toMatchObject({ status });
  expect(() => readEmpty(200)).toThrow('body is required');
});
