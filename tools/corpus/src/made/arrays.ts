import type { Draft, Made } from './draft.ts';
import { makeSchema } from './schemas.ts';

export function makeArray(draft: Draft, depth: number): Made {
  const { dice } = draft;
  const array = (keywords: object, value: unknown[]): Made => ({
    schema: { type: 'array', ...keywords },
    value,
  });
  const plain = (): Made => {
    const { schema, value } = makeSchema(draft, depth - 1);
    const bounds = dice.maybe(0.3, () => ({ minItems: dice.integer(0, 2), maxItems: 2 }));
    return array({ items: schema, ...bounds }, [value, value]);
  };
  const unique = (): Made => {
    const items = dice.pick([{ type: 'string' }, { type: 'string', enum: ['a', 'b', 'c'] }]);
    return array({ items, uniqueItems: true, minItems: dice.integer(0, 3) }, ['a', 'b', 'c']);
  };
  const recursive = (): Made => array({ items: draft.recursion() }, []);
  if (!draft.since('3.1.0')) return dice.oneOf(plain, plain, unique, recursive);

  const tuple = (): Made => {
    const items = Array.from({ length: dice.integer(1, 3) }, () => makeSchema(draft, depth - 1));
    const rest = dice.oneOf<object>(
      () => ({}),
      () => ({ items: false }),
      () => ({ maxItems: items.length }),
      () => ({ items: makeSchema(draft, depth - 1).schema }),
      () => ({ items: draft.recursion() }),
      () => ({ unevaluatedItems: dice.pick([false, { type: 'boolean' }]) }),
    );
    return array(
      {
        prefixItems: items.map(({ schema }) => schema),
        minItems: dice.integer(0, items.length),
        ...rest,
      },
      items.map(({ value }) => value),
    );
  };
  const containing = (): Made =>
    array(
      {
        items: { type: 'integer' },
        contains: { minimum: 500 },
        ...dice.maybe(0.5, () => ({ minContains: dice.integer(0, 2), maxContains: 2 })),
      },
      [500, 1, 501],
    );
  return dice.oneOf(plain, plain, unique, recursive, tuple, tuple, containing);
}
