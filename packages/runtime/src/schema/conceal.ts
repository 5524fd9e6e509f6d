import { setOwn, type Fields } from '../data.ts';
import { CONTAINER, kindOf } from './kinds.ts';
import type { Key } from './leftovers.ts';
import type { Node } from './node.ts';
import type { Run } from './run.ts';
import { Place } from './visibility.ts';

/**
 * Copies a value without its hidden properties and items. It need not be valid. `holdsHidden` tells
 * whether anything is hidden at any depth below a node.
 */
export function conceal(
  run: Run,
  root: Node,
  whole: unknown,
  holdsHidden: (node: Node) => boolean,
): unknown {
  function copy(nodes: readonly Node[], written: unknown, outer?: [Place, Key]): unknown {
    // JSON writes a function as `null`, unless it has a `toJSON`, which nothing here would shape.
    if (typeof written === 'function') return null;
    if (typeof written !== 'object' || !nodes.some(holdsHidden)) return written;
    const value = run.view(written);
    if (!(kindOf(value) & CONTAINER)) return value;
    const place = new Place(run, nodes, value as object, outer);
    return Array.isArray(value) ? copyItems(place, value) : copyFields(place, value as Fields);
  }

  function copyFields(place: Place, fields: Fields): Fields {
    const result: Fields = {};
    for (const key of Object.keys(fields)) {
      const child = fields[key];
      const nodes = place.nodesAt(key);
      // A copied `toJSON` could bring back what is left out.
      if (typeof child === 'function' || place.hides(key, nodes)) continue;
      setOwn(result, key, typeof child === 'object' ? copy(nodes, child, [place, key]) : child);
    }
    return result;
  }

  function copyItems(place: Place, items: readonly unknown[]): unknown[] {
    const result: unknown[] = [];
    for (const [index, item] of items.entries()) {
      const nodes = place.nodesAt(index);
      if (!place.hides(index, nodes)) result.push(copy(nodes, item, [place, index]));
      else if (place.nodes.some((node) => node.isPositional(index))) result.push(null);
    }
    return result;
  }

  const concealed = copy([root], whole);
  // A key that a pattern gave up on may be a secret's.
  if (run.surrender) throw new TooCostly();
  return concealed;
}

export class TooCostly extends Error {
  constructor() {
    super('This value takes too long to match against its schema.');
  }
}
