import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import { walk, type WalkedNode, type Withheld, type Written } from '../walk/walk.ts';
import { dropEntries } from './edit.ts';
import { forgetProperties } from './mentions.ts';
import type { Choice } from './operations.ts';
import { closure, Relations, tagOf } from './relations.ts';
import { extensionsOf, matchesAny, Selector } from './selectors.ts';
import { Scrubber, type Removed } from './values.ts';
import { Withholding } from './withheld.ts';

export interface PropertiesResult {
  readonly withheld: Withheld;
  readonly scrubber: Scrubber;
}

/**
 * Takes properties out of their schemas, and out of every keyword that names them. It changes the
 * files' values. Nothing, if there is none to take out.
 */
export function filterProperties(
  written: Written,
  choice: Choice,
  diagnostics: Diagnostic[],
): PropertiesResult | undefined {
  const { schemas, removed } = choose(written, choice);
  if (removed.size === 0) return undefined;
  const relations = new Relations(written);
  for (const union of schemas) keepTag(union, removed, relations, diagnostics);

  const withholding = new Withholding(relations);
  for (const at of schemas)
    for (const name of removed.get(at.value) ?? [])
      withholding.add(at, name, at.get('properties').get(name));
  for (const at of schemas)
    if (removed.has(at.value))
      dropEntries(at, 'properties', (name) => removed.get(at.value)?.has(name) === true);
  for (const at of schemas) forgetProperties(at, removed, relations, withholding);
  return { withheld: withholding.finish(schemas), scrubber: new Scrubber(removed, relations) };
}

function choose(
  written: Written,
  { include, exclude }: Choice,
): { schemas: Cursor[]; removed: Map<unknown, Set<string>> } {
  const owners = include.map(
    ({ pattern }) => new Selector('property', pattern.replace(/(?<=\.)[^.]*$|^[^.]*$/, '*')),
  );
  const removed = new Map<unknown, Set<string>>();
  const schemas: Cursor[] = [];
  const names = new Map<WalkedNode, string>();

  walk(written, {
    node(node) {
      if (node.kind !== 'schema') return;
      const { at } = node;
      const owner = nameOf(node, names);
      schemas.push(at);
      const gone = at
        .get('properties')
        .entries()
        .filter(([name, property]) => {
          const texts = { property: [`${owner}.${name}`, name], extension: extensionsOf(property) };
          const [isIncluded, isExcluded] = [matchesAny(include, texts), matchesAny(exclude, texts)];
          return isExcluded || (!isIncluded && matchesAny(owners, texts));
        });
      if (gone.length > 0) removed.set(at.value, new Set(gone.map(([name]) => name)));
    },
  });
  return { schemas, removed };
}

/** Without its tag, a union could be neither typed nor checked, nor its members' secrets found. */
function keepTag(
  union: Cursor,
  removed: Removed,
  relations: Relations,
  diagnostics: Diagnostic[],
): void {
  const tag = tagOf(union);
  if (tag === undefined) return;
  for (const part of closure([union], relations.inPlace))
    if (removed.get(part.value)?.delete(tag))
      diagnostics.push(
        diagnostic(
          'not-left-out',
          `"${tag}" is kept, since a discriminator needs it.`,
          part.get('properties').get(tag).place,
        ),
      );
}

/** The component that a schema is, or is merged into. An inline property's is its path from there: `Pet.owner`. */
function nameOf(node: WalkedNode, names: Map<WalkedNode, string>): string {
  const { at, key, parent, via } = node;
  const outer = parent && !via ? names.get(parent) : undefined;
  const own = parsePointer(at.pointer).at(-1) ?? at.source.name.replace(/^.*\/|\.\w*$/g, '');
  const name =
    outer === undefined
      ? own
      : parent?.at.get('properties').peek(key) === at.value
        ? `${outer}.${key}`
        : outer;
  names.set(node, name);
  return name;
}
