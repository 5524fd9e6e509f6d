import type { Cursor } from '../load/cursor.ts';
import { METHODS } from '../walk/structure.ts';
import type { Written } from '../walk/walk.ts';
import { extensionTexts, type Selector, type SelectorKind } from './selectors.ts';

export interface Choice {
  readonly include: readonly Selector[];
  readonly exclude: readonly Selector[];
}

type Keeps = (path: string, item: Cursor, operation: Cursor) => boolean;

/** A view of the description without the operations that are left out. It is the same root if there are none. */
export function filterOperations({ root, resolver }: Written, choice: Choice): Cursor {
  const keeps = keeper(choice);
  return without(root, (section, paths) =>
    section !== 'paths' && section !== 'webhooks'
      ? paths
      : without(paths, (path, entry) => {
          if (path.startsWith('x-')) return entry;
          const item = resolver.follow(entry);
          if (!item) return keeps(path, entry, entry) ? entry : undefined;
          const filter = (operation: Cursor): Cursor | undefined =>
            keeps(path, item, resolver.follow(operation) ?? operation) ? operation : undefined;
          const view = without(item, (key, at) =>
            key === 'additionalOperations'
              ? without(at, (_, operation) => filter(operation))
              : METHODS.includes(key.toLowerCase())
                ? filter(at)
                : at,
          );
          return view === item ? entry : hasOperations(view) ? view : undefined;
        }),
  );
}

/** `change` gives each child, another in its place, or nothing. */
export function without(
  at: Cursor,
  change: (key: string, child: Cursor) => Cursor | undefined,
): Cursor {
  const entries = at.entries().map(([key, child]) => [key, change(key, child), child] as const);
  if (entries.every(([, changed, child]) => changed === child)) return at;
  return at.with(
    Object.fromEntries(entries.flatMap(([key, child]) => (child ? [[key, child]] : []))),
  );
}

function hasOperations(item: Cursor): boolean {
  return item
    .entries()
    .some(
      ([key, at]) =>
        METHODS.includes(key.toLowerCase()) ||
        (key === 'additionalOperations' && at.entries().length > 0),
    );
}

function keeper({ include, exclude }: Choice): Keeps {
  return (path, item, operation) => {
    const isSkipped = operation.peek('x-swagger-to-skip') === true;
    if (include.length + exclude.length === 0) return !isSkipped;
    const texts: Record<SelectorKind, string[]> = {
      path: [path],
      tag: [operation.peek('tags') ?? []].flat().map(String),
      operation: [operation.peek('operationId') ?? []].flat().map(String),
      extension: extensionTexts(
        [...item.entries(), ...operation.entries()].map(([key, at]) => [key, at.value]),
      ),
      property: [],
    };
    // Each selector is asked, so that it knows whether it ever matches.
    const matches = (selectors: readonly Selector[]): boolean =>
      selectors.filter((selector) => selector.matches(texts[selector.kind])).length > 0;
    const [isIncluded, isExcluded] = [matches(include), matches(exclude)];
    return (isIncluded || include.length === 0) && !isExcluded && !isSkipped;
  };
}
