import { setOwn, type Fields } from '@gen/runtime/data';
import { Dice } from './dice.ts';
import { PROPERTY_NAMES, TEXTS } from './words.ts';

const JUNK: readonly unknown[] = [
  ...[null, true, false, 0, -1, 1.5, 1e308, '', 'x', '#', '#/', '%', '(', '{', '/{a}/{a}', '*/*'],
  ...['null', 'object', 'array', 'file', 'binary', 'body', 'path', '\ud800', '\0', 'http://['],
  ...[[], {}, [[]], [null], [{}], ['x', 'x'], [true, false], { '': {} }, { toString: 1 }],
  ...[{ $ref: '#' }, { $ref: 5 }, { $ref: '#/paths' }, { $ref: '#/info/title' }, { not: {} }],
];
const KEYS = `
  $ref $id $anchor $dynamicRef type format enum const default example examples required nullable items
  prefixItems properties additionalProperties patternProperties allOf oneOf anyOf not if discriminator
  mapping propertyName defaultMapping readOnly pattern minItems minLength maximum multipleOf schema
  itemSchema contentSchema contentMediaType content encoding headers in name style parameters
  requestBody responses callbacks servers security tags operationId description x-name x-route-group
  x-enum-varnames get 200 default application/json text/event-stream multipart/form-data /x
`
  .trim()
  .split(/\s+/);

interface Site {
  readonly parent: Fields;
  readonly key: string;
  readonly pointer: string;
}

/** A copy of a description with a few faults: parts that are missing, misplaced or of a wrong type. */
export function damage(document: Fields, seed: number): Fields {
  const dice = new Dice(`damage ${seed}`);
  const copy = copyOf(document) as Fields;
  for (let count = dice.integer(1, 6); count > 0; count--) {
    const sites = sitesIn(copy, '#');
    const { parent, key } = dice.pick(sites);
    const other = dice.pick(sites);
    const value = copyOf(
      dice.oneOf<unknown>(
        () => dice.pick(JUNK),
        () => dice.pick(JUNK),
        () => dice.pick(TEXTS),
        () => other.parent[other.key],
        () => [parent[key]],
        () => ({ $ref: other.pointer }),
      ),
    );
    const newKey = dice.pick(dice.pick([KEYS, KEYS, KEYS, PROPERTY_NAMES]));
    const remove = (): unknown =>
      Array.isArray(parent) ? parent.splice(Number(key), 1) : Reflect.deleteProperty(parent, key);
    dice.oneOf<unknown>(
      () => setOwn(parent, key, value),
      () => setOwn(parent, Array.isArray(parent) ? key : newKey, value),
      () => (Array.isArray(parent) || setOwn(parent, newKey, parent[key]), remove()),
      remove,
    );
  }
  return copy;
}

function copyOf(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}

function sitesIn(value: unknown, base: string): Site[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => {
    const pointer = `${base}/${key.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25')}`;
    return [{ parent: value as Fields, key, pointer }, ...sitesIn(child, pointer)];
  });
}
