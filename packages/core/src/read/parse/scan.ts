import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure } from '../../base/diagnostics/load-failure.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { baseOf, Cursor, splitReference } from './cursor.ts';
import { limitMessage, LIMITS, type ReadLimits } from './limits.ts';
import type { Source } from './source.ts';
import { isLarge } from './spellings.ts';

export interface Scan {
  /** Addresses that the file may refer to. Some are only data, so failing to load one is no fault yet. */
  readonly addresses: Set<string>;
  /** Those of them that are written as relative paths. */
  readonly relative: Set<string>;
  /** Schemas by `$id`, and by `$id#anchor`. */
  readonly identified: Map<string, Cursor>;
  /** How many keys its objects have in all. */
  keys: number;
  /** In JSON, the numbers that parsing may have rounded. */
  readonly large: [owner: Cursor, key: string][];
}

/** Walks a file once, to keep it within the limits and to find what references need. */
export function scan(source: Source, limits: ReadLimits = LIMITS): Scan {
  const found: Scan = {
    addresses: new Set(),
    relative: new Set(),
    identified: new Map(),
    keys: 0,
    large: [],
  };
  const isJson = source.syntax === 'json';
  const path: (string | number)[] = [];
  let items = 0;

  const here = (depth: number): Cursor =>
    path
      .slice(0, depth)
      .reduce<Cursor>((at, key) => at.get(String(key)), new Cursor(source.value, source));
  const refuse = (limit: 'nesting' | 'nodes', depth: number): never => {
    throw new LoadFailure(
      diagnostic('limit-exceeded', limitMessage(limits, limit), here(depth).place),
    );
  };
  const note = (reference: unknown, base: string): void => {
    if (typeof reference !== 'string' || reference.startsWith('#')) return;
    for (const from of new Set([base, source.url])) {
      const target = splitReference(reference, from);
      if (!target) continue;
      found.addresses.add(target.url);
      if (!URL.canParse(reference)) found.relative.add(target.url);
    }
  };

  /** A keyword that starts with `$`, with a text as its value. */
  function visitKeyword(owner: Fields, key: string, depth: number, base: string): void {
    if (key === '$ref' || key === '$dynamicRef') note(owner[key], base);
    else if (key === '$anchor' || key === '$dynamicAnchor')
      found.identified.set(`${base}#${owner[key] as string}`, here(depth));
  }

  function visit(value: object, depth: number, outer: string): void {
    if (depth >= limits.nesting) refuse('nesting', depth);
    if (Array.isArray(value)) {
      items += value.length;
      for (let index = 0; index < value.length; index++) {
        const child: unknown = value[index];
        if (isLarge(child) && isJson) found.large.push([here(depth), String(index)]);
        if (typeof child !== 'object' || child === null) continue;
        path[depth] = index;
        visit(child, depth + 1, outer);
      }
    } else {
      const base = source.lacksIds ? outer : baseOf(value, outer);
      if (base !== outer) found.identified.set(base, here(depth));
      for (const key in value) {
        found.keys++;
        const child = (value as Fields)[key];
        if (typeof child === 'string' && key[0] === '$')
          visitKeyword(value as Fields, key, depth, base);
        else if (isLarge(child) && isJson) found.large.push([here(depth), key]);
        if (typeof child !== 'object' || child === null) continue;
        if (key === 'mapping' && path[depth - 1] === 'discriminator' && isFields(child))
          for (const target of Object.values(child)) note(target, base);
        path[depth] = key;
        visit(child, depth + 1, base);
      }
    }
    if (items + found.keys > limits.nodes) refuse('nodes', depth);
  }

  if (typeof source.value === 'object' && source.value !== null) visit(source.value, 0, source.url);
  return found;
}
