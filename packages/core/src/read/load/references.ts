import type { Fields } from '../../base/values/fields.ts';
import { Cursor } from '../parse/cursor.ts';

/** The texts of a keyword such as `$ref`, at any depth. Cursors are made only on the way to one. */
export function referencesIn(
  start: Cursor,
  keyword: '$ref' | '$dynamicRef' | '$dynamicAnchor',
): Cursor[] {
  const found: Cursor[] = [];
  const path: string[] = [];
  const visit = (value: unknown): void => {
    for (const key in value as Fields) {
      const held = (value as Fields)[key];
      const child = held instanceof Cursor ? held.value : held;
      if (key === keyword && typeof child === 'string')
        found.push([...path, key].reduce((at, step) => at.get(step), start));
      if (typeof child !== 'object' || child === null) continue;
      path.push(key);
      visit(child);
      path.pop();
    }
  };
  if (typeof start.value === 'object') visit(start.value);
  return found;
}

/** The distinct texts of every `$ref`, at any depth, in a file with no `$id`, where their places do not matter. */
export function referenceTexts(value: unknown, found: Set<string> = new Set()): Set<string> {
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object') referenceTexts(item, found);
  } else if (typeof value === 'object') {
    for (const key in value) {
      const child = (value as Fields)[key];
      if (typeof child === 'object') referenceTexts(child, found);
      else if (key === '$ref' && typeof child === 'string') found.add(child);
    }
  }
  return found;
}
