import { diagnostic } from '../diagnostics/diagnostic.ts';
import { baseOf, Cursor, isFields, splitReference, type Fields } from './cursor.ts';
import { LIMITS } from './limits.ts';
import { LoadFailure, type Source } from './source.ts';

export interface Scan {
  /** Addresses that the file may refer to. Some are only data, so failing to load one is no fault yet. */
  readonly addresses: Set<string>;
  /** Those of them that are written as relative paths. */
  readonly relative: Set<string>;
  /** Schemas by `$id`, and by `$id#anchor`. */
  readonly identified: Map<string, Cursor>;
}

/** Walks a file once, to keep it within the limits and to find what references need. */
export function scan(source: Source): Scan {
  const found: Scan = { addresses: new Set(), relative: new Set(), identified: new Map() };
  const path: (string | number)[] = [];
  let nodes = 0;

  const here = (): Cursor =>
    path.reduce<Cursor>((at, key) => at.get(String(key)), new Cursor(source.value, source));
  const refuse = (message: string): never => {
    throw new LoadFailure(diagnostic('limit-exceeded', message, here().place));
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

  function visit(value: unknown, outer: string): void {
    if (++nodes > LIMITS.nodes)
      refuse('With its aliases expanded, the file has over 20 million nodes.');
    if (typeof value !== 'object' || value === null) return;
    if (path.length >= LIMITS.nesting) {
      refuse(`The file is nested over ${LIMITS.nesting} levels deep, or an alias contains itself.`);
    }
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) descend(index, value[index], outer);
      return;
    }
    const base = baseOf(value, outer);
    if (base !== outer) found.identified.set(base, here());
    for (const key in value) {
      const child = (value as Fields)[key];
      if (key === '$ref' || key === '$dynamicRef') note(child, base);
      else if (key === '$anchor' || key === '$dynamicAnchor') {
        if (typeof child === 'string') found.identified.set(`${base}#${child}`, here());
      } else if (key === 'mapping' && path.at(-1) === 'discriminator' && isFields(child)) {
        for (const target of Object.values(child)) note(target, base);
      }
      descend(key, child, base);
    }
  }

  function descend(key: string | number, child: unknown, base: string): void {
    path.push(key);
    visit(child, base);
    path.pop();
  }

  visit(source.value, source.url);
  return found;
}
