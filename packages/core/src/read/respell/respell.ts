import { setOwn } from '@gen/runtime/data';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { isFields } from '../../base/values/fields.ts';
import { spell, type Cursor } from '../parse/cursor.ts';
import { carrySpellings, holdsSpelling, spellingOf } from '../parse/spellings.ts';
import { targetOf, walk, type WalkedNode, type Written } from '../walk/walk.ts';
import { Expectation } from './expectation.ts';
import { respellTexts } from './texts.ts';

type Container = Record<string, unknown>;

const LISTS = ['enum', 'x-extensible-enum'];
const SAMPLES = ['default', 'example', 'x-example'];

/**
 * Gives each unquoted scalar its text back, where only text can be meant: YAML reads the `01` of a
 * string enum as 1. It changes the files' values. With a `reporter` it leaves alone the values that
 * have lost nothing, such as `1`, which reading converts and reports.
 */
export function respell(written: Written, reporter?: Reporter): void {
  const nodes: WalkedNode[] = [];
  walk(written, { node: (node) => nodes.push(node) });

  function mend(owner: Cursor, key: string, convert: () => unknown): boolean {
    const value = owner.peek(key);
    if (value === undefined || typeof value === 'string') return false;
    if (reporter && !holdsSpelling(owner.value, key)) return false;
    const converted = convert();
    // A list is replaced and not changed, since a YAML alias may share it with another type.
    setOwn(owner.value as Container, key, converted);
    return !Object.is(converted, value);
  }

  /** Lists come first, since a default such as `NULL` is text only if it is listed. */
  function mendLists({ at }: WalkedNode, expected: () => Expectation): void {
    for (const key of [...LISTS, 'const']) {
      const convert = (): unknown => {
        const whole = expected();
        if (key === 'const') return converted(at.value, key, whole, true);
        // Authors put the values of an array's items on the array.
        const isOfItems = (item: unknown): boolean => whole.has('array') && !Array.isArray(item);
        return mapped(at.peek(key), (list, index) =>
          converted(list, index, isOfItems(list[index]) ? whole.ofItem(index) : whole, true),
        );
      };
      if (mend(at, key, convert) && key !== 'x-extensible-enum')
        reporter?.report('enum-mismatch', at.get(key), 'Unquoted values are taken as text.');
    }
  }

  function mendSamples({ at }: WalkedNode, expected: () => Expectation): void {
    for (const key of SAMPLES)
      if (mend(at, key, () => converted(at.value, key, expected())) && key === 'default')
        reporter?.report('invalid-default', at.get(key), 'This default is taken as text.');
    const examples = at.get('examples');
    if (!isFields(examples.value) || written.version === '2.0')
      mend(at, 'examples', () =>
        mapped(examples.value, (all, key) => converted(all, key, expected())),
      );
    else
      for (const [, entry] of examples.entries()) {
        const example = targetOf(entry, written) ?? entry;
        for (const key of ['value', 'dataValue'])
          mend(example, key, () => converted(example.value, key, expected()));
      }
  }

  for (const step of [mendLists, mendSamples])
    for (const node of nodes)
      for (const [one, expected] of subjectsOf(node, written)) step(one, expected);
  for (const node of nodes) respellTexts(node, written);
}

/** What in a node may hold values, each with the way to find their type. */
function subjectsOf(node: WalkedNode, written: Written): [WalkedNode, () => Expectation][] {
  const { kind, at } = node;
  if (kind === 'schema') return [[node, () => Expectation.at(node, written)]];
  if (!['parameter', 'header', 'mediaType', 'response'].includes(kind)) return [];
  // Swagger 2.0 writes a schema's keywords on the parameter, and on its `items`.
  const holders = [at];
  for (const holder of holders) if (holder.get('items').exists) holders.push(holder.get('items'));
  return holders.map((holder) => [
    { ...node, at: holder },
    () => new Expectation([holder, holder.get('schema')], written),
  ]);
}

/** A child with text in the place of each scalar that is meant as text. */
function converted(
  container: unknown,
  key: string,
  expected: Expectation,
  isListing: boolean = false,
): unknown {
  const value = (container as Container)[key];
  if (value instanceof Object)
    return mapped(value, (inner, name) =>
      typeof inner[name] === 'string'
        ? inner[name]
        : converted(
            inner,
            name,
            Array.isArray(inner) ? expected.ofItem(name) : expected.ofKey(name),
          ),
    );
  if (typeof value === 'string' || !expected.wantsText(value)) return value;
  const text = spellingOf(container, key)?.text;
  if (value !== null) return text ?? spell(value);
  // A plain `null` is meant as null, and `default: ~` as no default.
  return text !== undefined && (isListing || expected.lists(text)) ? text : null;
}

/** A copy of a list or an object with other children, or the thing itself if they are the same. */
function mapped(value: unknown, child: (container: Container, key: string) => unknown): unknown {
  if (!(value instanceof Object)) return value;
  const container = value as Container;
  const entries = Object.keys(container).map((key) => [key, child(container, key)] as const);
  if (entries.every(([key, one]) => Object.is(one, container[key]))) return value;
  return carrySpellings(
    value,
    Array.isArray(value) ? entries.map(([, one]) => one) : Object.fromEntries(entries),
  );
}
