import { expect, test } from 'vitest';
import { explain } from '../src/schema/explain.ts';
import { validatorOf } from './schemas.ts';

const tagged = (tag) => ({ type: 'object', properties: { tag } });

test.each([
  [{ const: 1 }, { enum: [2] }, ['1', '2'], 'must be one of 1, 2'],
  [{ const: true }, { const: false }, ['true', 'false'], 'must be one of true, false'],
  [{ const: '1' }, { type: 'string' }, ['1', '2'], 'must be one of "1", "2"'],
])('an unmapped tag is told the values in their own type: %j', (a, b, [first, second], message) => {
  const validator = validatorOf({ A: tagged(a), B: tagged(b) }, 'request');
  const union = {
    oneOf: [{ $ref: 'A' }, { $ref: 'B' }],
    discriminator: { propertyName: 'tag', mapping: { [first]: 'A', [second]: 'B' } },
  };

  expect([...explain(validator, union, { tag: 3 }, '')]).toEqual([{ pointer: '/tag', message }]);
});
