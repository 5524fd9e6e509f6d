import { isFields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import { targetOf, type WalkedNode, type Written } from '../walk/walk.ts';

const IN_PLACE = new Set(['allOf', 'oneOf', 'anyOf', 'not', 'if', 'then', 'else']);

/** What the schemas of a value, as they are written, say of its type. */
export class Expectation {
  readonly #written: Written;
  readonly #certain: readonly Cursor[];
  /** With the branches of their unions. */
  readonly #possible: readonly Cursor[];

  constructor(schemas: readonly Cursor[], written: Written) {
    this.#written = written;
    this.#certain = partsOf(schemas, ['allOf'], written);
    this.#possible = partsOf(schemas, ['allOf', 'oneOf', 'anyOf'], written);
  }

  /** For a schema's own values. One with no type, such as `{ const: 01 }`, has that of its surroundings. */
  static at(node: WalkedNode, written: Written): Expectation {
    const own = new Expectation([node.at], written);
    const isTyped = own.#certain.some((part) => part.get('type').exists);
    return isTyped ? own : new Expectation(Expectation.#around(node, written), written);
  }

  static #around(node: WalkedNode, written: Written): readonly Cursor[] {
    const { at, parent, via } = node;
    if (parent?.kind !== 'schema' || via) return [at];
    const [keyword = ''] = parsePointer(at.pointer.slice(parent.at.pointer.length));
    if (IN_PLACE.has(keyword)) return [at, ...Expectation.#around(parent, written)];
    if (keyword !== 'properties' && keyword !== 'items') return [at];
    const outer = partsOf(Expectation.#around(parent, written), ['allOf'], written);
    return outer.map((part) =>
      keyword === 'items' ? part.get(keyword) : part.get(keyword).get(node.key),
    );
  }

  /** Whether a number, a boolean or null can only have been meant as text. */
  wantsText(value: unknown): boolean {
    const isTyped = this.#certain.some((part) => part.get('type').exists);
    const parts = isTyped ? this.#certain : this.#possible;
    const types = parts.flatMap(typesIn);
    if (value === null)
      return types.includes('string') && !this.#possible.some((part) => isNullable(part));
    const own = typeof value === 'boolean' ? ['boolean'] : ['number', 'integer'];
    const isListed = !isTyped && parts.some((part) => !typesIn(part)[0] && lists(part, value));
    return types.includes('string') && !own.some((type) => types.includes(type)) && !isListed;
  }

  has(type: string): boolean {
    return this.#possible.some((part) => typesIn(part).includes(type));
  }

  lists(value: unknown): boolean {
    return this.#possible.some((part) => lists(part, value));
  }

  ofKey(key: string): Expectation {
    return this.#below((part) => {
      const named = part.get('properties').get(key);
      if (named.exists) return [named];
      const patterned = part.get('patternProperties').entries();
      return [part.get('additionalProperties'), ...patterned.map(([, schema]) => schema)];
    });
  }

  ofItem(index: string): Expectation {
    return this.#below((part) => {
      const fixed = [part.get('prefixItems').get(index), part.get('items').get(index)];
      return [fixed.find(({ exists }) => exists) ?? part.get('items')];
    });
  }

  #below(step: (part: Cursor) => Cursor[]): Expectation {
    return new Expectation(this.#possible.flatMap(step), this.#written);
  }
}

function partsOf(
  schemas: readonly Cursor[],
  keywords: readonly string[],
  written: Written,
): Cursor[] {
  const parts = new Map(schemas.map((at) => [at.value, at]));
  for (const at of parts.values())
    for (const next of [targetOf(at, written), ...keywords.flatMap((key) => at.get(key).items())])
      if (next) parts.set(next.value, next);
  return [...parts.values()].filter(({ value }) => isFields(value));
}

function typesIn(part: Cursor): unknown[] {
  return part.peek('type') === undefined ? [] : [part.peek('type')].flat();
}

function isNullable(part: Cursor): boolean {
  return (
    typesIn(part).some((type) => type === 'null' || type === null) ||
    (part.peek('nullable') ?? part.peek('x-nullable')) === true
  );
}

function lists(part: Cursor, value: unknown): boolean {
  const listed = part.peek('enum');
  return part.peek('const') === value || (Array.isArray(listed) && listed.includes(value));
}
