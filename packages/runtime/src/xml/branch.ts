import type { Layout, Spot } from './layout.ts';
import type { Attribute, Element } from './parse.ts';
import type { Pool } from './pool.ts';
import { scalarOf } from './scalars.ts';
import type { Shape } from './shapes.ts';

/** What a branch loses for each sign that the element is not of it. */
const WRONG_TAG = 1e6;
const MISSING = 1e3;
const WRONG_TYPE = 100;

/**
 * The branch of a union that an element looks most like, and after it those of an `anyOf` that it may
 * be of as well. It looks no deeper than the element's own nodes.
 */
export function chooseBranches(
  layout: Layout,
  pool: Pool,
  spots: readonly Spot[],
): [Spot, ...Spot[]] {
  const scores = spots.map((spot) => scoreOf(layout, pool, spot));
  const best = spots[scores.indexOf(Math.max(...scores))] as Spot;
  const isAlso = (spot: Spot, index: number): boolean =>
    spot !== best &&
    spot.shape.mixes &&
    spot.shape.kind === 'object' &&
    (scores[index] as number) > 0;
  return best.shape.mixes ? [best, ...spots.filter(isAlso)] : [best];
}

/** Of the lists that a property may be, the first whose items have the types of its nodes. */
export function chooseList(layout: Layout, pool: Pool, spots: readonly Spot[]): Spot | undefined {
  const lists = spots.filter(({ node, shape }) => node === 'none' && shape.kind === 'array');
  return (lists.length > 1 && lists.find((list) => hasItsTypes(layout, pool, list))) || lists[0];
}

function scoreOf(layout: Layout, pool: Pool, spot: Spot): number {
  const { element } = pool;
  const { shape } = spot;
  if (shape.kind === 'any') return -0.5;
  if (shape.kind === 'scalar') return element.elements.length > 0 ? -1e9 : 0.5;
  if (shape.kind === 'array') {
    if (!layout.itemsOf(spot).others.some((item) => pool.holds(item))) return -0.1;
    return hasItsTypes(layout, pool, spot) ? 1.5 : 1.4;
  }
  let score = /\S/.test(element.text) ? -1 : 0;
  for (const { key, spots } of layout.membersOf(shape)) {
    const [node] = pool.find(spots);
    const tags = shape.tags.get(key);
    if (node && tags && !isListed(node, tags, spots)) score -= WRONG_TAG;
    const present = spots.filter((one) => pool.holds(one));
    const [first] = present;
    if (first) {
      score += first.node === 'text' || first.node === 'cdata' ? 1.25 : 1;
      const fits = (one: Spot): boolean =>
        one.node === 'none' ? hasItsTypes(layout, pool, one) : takes(one.shape, node ?? element);
      if (!present.some(fits)) score -= WRONG_TYPE;
    } else if (shape.telling.includes(key) && spots[0]?.node !== 'none') score -= MISSING;
  }
  return score;
}

function isListed(
  node: Attribute | Element,
  tags: readonly string[],
  spots: readonly Spot[],
): boolean {
  if ('isNil' in node && node.isNil) return true;
  const shapes = spots.map(({ shape }) => shape);
  return tags.includes(node.text) || tags.includes(String(scalarOf(node.text, shapes, Number)));
}

function hasItsTypes(layout: Layout, pool: Pool, list: Spot): boolean {
  const { leading, others } = layout.itemsOf(list);
  if (leading.length > 0) return true;
  return pool.find(others).every((node) => others.some(({ shape }) => takes(shape, node)));
}

function takes(shape: Shape, node: Attribute | Element): boolean {
  const { kind, types } = shape;
  if (kind !== 'scalar' || types.has('string') || ('isNil' in node && node.isNil)) return true;
  return typeof scalarOf(node.text, [shape], Number) !== 'string';
}
