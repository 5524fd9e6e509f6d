import { expect, test } from 'vitest';
import { Router } from '../src/server/router.ts';
import { readVariables } from '../src/server/variables.ts';

const listing = (...values) => ({ default: values[0], values });
const OPEN = { default: 'x' };

function valuesAt(path, variables, prefix) {
  const operation = { name: 'it', group: 'all', method: 'GET', path: '/it', responses: {} };
  const match = new Router([operation], () => [{ path, variables }]).match('GET', `${prefix}/it`);
  return match && readVariables(variables, match.values);
}

test.each([
  [
    '/{a}-{b}',
    { a: listing('us', 'us-east'), b: listing('east-1', '2') },
    '/us-east-1',
    { a: 'us', b: 'east-1' },
  ],
  ['/{a}{b}', { a: listing('v'), b: OPEN }, '/v12', { a: 'v', b: '12' }],
  [
    '/{a}-{b}',
    { a: OPEN, b: listing('eu-west') },
    '/my-shop-eu-west',
    { a: 'my-shop', b: 'eu-west' },
  ],
  ['/{a}-{b}', { a: OPEN, b: listing('eu') }, '/shop-us', undefined],
  ['/{a}', { a: listing('1.0') }, '/1x0', undefined],
  ['/{a}', { a: listing('100%') }, '/100%25', { a: '100%' }],
  ['/{constructor}', { constructor: OPEN }, '/a%2Fb', { constructor: 'a/b' }],
])('%s with %j, at %s', (path, variables, prefix, values) => {
  expect(valuesAt(path, variables, prefix)).toEqual(values);
});
