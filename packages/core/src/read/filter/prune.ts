import { referencesIn } from '../load/references.ts';
import type { Cursor } from '../parse/cursor.ts';
import { DEFINITIONS } from '../walk/structure.ts';
import { componentsOf, homeOfComponents, walkUsed, type Written } from '../walk/walk.ts';
import { dropEntries } from './edit.ts';
import { without } from './operations.ts';
import { pruneScopes, securityUse } from './security.ts';

/**
 * Leaves out the components, tags and scopes that no operation leads to, and the extensions that may
 * refer to them. `whole` is the description with all of its operations.
 */
export function prune(written: Written, whole: Written, keepsSchemas: boolean): Cursor {
  const components = componentsOf(written);
  const used = new Set<unknown>();
  const schemas: Cursor[] = [];
  /** The places that a reference leads to or through. */
  const ways = new Set<string>();
  const isUsed = walkUsed(
    written,
    {
      node({ kind, at }) {
        if (kind === 'schema') schemas.push(at);
        if (kind === 'operation') for (const tag of [at.peek('tags')].flat()) used.add(tag);
      },
      reference: (_, target) => noteWay(target, ways),
      mapping: (_, target) => noteWay(target, ways),
    },
    keepsSchemas ? components.filter(({ kind }) => kind === 'schema') : [],
  );
  if (!keepsSchemas)
    for (const at of schemas)
      for (const field of DEFINITIONS)
        dropEntries(
          at,
          field,
          (_, entry) =>
            !isUsed('schema', entry) && !ways.has(`${entry.source.url}#${entry.pointer}`),
        );

  const security = securityUse(written);
  pruneScopes(written, security, securityUse(whole));
  const unused = new Set(
    components
      .filter(({ kind, name, at }) =>
        kind === 'securityScheme'
          ? !security.scopes.has(name) && !isUsed(kind, at)
          : !isUsed(kind, at),
      )
      .map(({ section, name }) => `${section}/${name}`),
  );
  const home = without(homeOfComponents(written), (section, entries) =>
    without(entries, (name, at) => (unused.has(`${section}/${name}`) ? undefined : at)),
  );
  const tags = withParents(used, written.root.get('tags'));
  return without(written.version === '2.0' ? home : written.root, (key, at) => {
    if (key === 'components') return home;
    if (key === 'security') return security.isDefaultUsed ? at : undefined;
    if (key === 'tags') return at.with(at.items().filter((tag) => tags.has(tag.peek('name'))));
    if (key === 'x-tagGroups') return at.with(at.items().flatMap((group) => groupOf(group, tags)));
    return key.startsWith('x-') && referencesIn(at, '$ref').length > 0 ? undefined : at;
  });
}

function noteWay(target: Cursor | undefined, ways: Set<string>): void {
  for (let way = target?.pointer; way; way = way.slice(0, way.lastIndexOf('/')))
    ways.add(`${target?.source.url}#${way}`);
}

function withParents(used: ReadonlySet<unknown>, tags: Cursor): Set<unknown> {
  const parents = new Map(tags.items().map((tag) => [tag.peek('name'), tag.peek('parent')]));
  const names = new Set(used);
  for (const name of names) if (parents.get(name) !== undefined) names.add(parents.get(name));
  return names;
}

/** As plain values, since an extension goes into the IR as it is. */
function groupOf(group: Cursor, tags: ReadonlySet<unknown>): object[] {
  const kept = [group.peek('tags')].flat().filter((name) => tags.has(name));
  return kept.length === 0 ? [] : [{ ...(group.value as object), tags: kept }];
}
