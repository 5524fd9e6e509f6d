import type { Fields } from '@gen/runtime/data';
import type { Draft } from './draft.ts';
import { makeScalar } from './scalars.ts';
import { makeSchema } from './schemas.ts';

export type Location = 'path' | 'query' | 'header' | 'cookie';

const STYLES: Readonly<Record<Location, readonly string[]>> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form'],
};
/** No separator of any style occurs in their values. */
const ITEMS = [{ type: 'integer' }, { type: 'boolean' }, { type: 'string', enum: ['a', 'b'] }];

export function makeParameter(draft: Draft, name: string, location: Location): Fields {
  const required = location === 'path' || draft.dice.chance(0.4);
  return { name, in: location, required, ...makeValue(draft, name, location) };
}

/** What a parameter and a response's header have in common. */
export function makeValue(draft: Draft, name: string, location: Location): Fields {
  const { dice } = draft;
  const list = { type: 'array', items: { ...dice.pick(ITEMS) } };
  if (!draft.since('3.0.3')) {
    const formats = ['csv', 'ssv', 'tsv', 'pipes', ...(location === 'query' ? ['multi'] : [])];
    const collectionFormat = dice.pick(location === 'header' ? ['csv', 'pipes'] : formats);
    return dice.chance(0.3) ? { ...list, collectionFormat } : textScalar(draft, location);
  }
  if (dice.chance(0.1)) {
    const { schema } = location === 'header' ? { schema: list } : makeSchema(draft, 1);
    return { content: { 'application/json': { schema } } };
  }
  const isRaw = location === 'cookie' && draft.since('3.2.0') && dice.chance(0.3);
  const style = isRaw ? 'cookie' : dice.pick(STYLES[location]);
  // An exploded object's keys stand beside those of other parameters, so they have its name in them.
  const properties = { [`${name}A`]: { ...dice.pick(ITEMS) }, [`${name}B`]: { type: 'integer' } };
  const object = { type: 'object', properties, required: [`${name}A`] };
  const isDelimited = style.endsWith('Delimited');
  const schema =
    style === 'deepObject'
      ? object
      : isDelimited || dice.chance(0.4)
        ? dice.pick<Fields>([list, list, object])
        : textScalar(draft, isRaw ? 'header' : location);
  return {
    style,
    explode: style === 'deepObject' || (!isDelimited && dice.chance(0.5)),
    schema: draft.inlineOrNot('schemas', schema),
    ...draft.docs(),
    ...(location === 'query' && dice.maybe(0.1, () => ({ allowReserved: true }))),
  };
}

/** A header holds only ASCII, and no quotes if it is a cookie. */
export function textScalar(draft: Draft, location: Location): Fields {
  const { schema, value } = makeScalar(draft);
  const listed = String((schema['enum'] as unknown[] | undefined) ?? '');
  if (location === 'header' && /[^\w,.-]/.test(listed)) return textScalar(draft, location);
  return { ...schema, ...draft.dice.maybe(0.2, () => ({ default: value })) };
}
