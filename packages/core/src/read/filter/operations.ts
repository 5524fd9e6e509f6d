import type { Cursor } from '../parse/cursor.ts';
import { METHODS } from '../walk/structure.ts';
import { walk, type Written } from '../walk/walk.ts';
import { setField } from './edit.ts';
import { extensionsOf, matchesAny, type Selector } from './selectors.ts';

export interface Choice {
  readonly include: readonly Selector[];
  readonly exclude: readonly Selector[];
}

/** A callback has no path. */
type Keeps = (path: string | undefined, item: Cursor, operation: Cursor) => boolean;

/** A view of the description without the operations that are left out. It is the same root if there are none. */
export function filterOperations(written: Written, choice: Choice): Cursor {
  const keeps = keeper(choice);
  return without(written.root, (section, paths) =>
    section !== 'paths' && section !== 'webhooks'
      ? paths
      : without(paths, (path, entry) =>
          path.startsWith('x-') ? entry : filterItem(entry, path, keeps, written),
        ),
  );
}

/** A callback comes with its operation, unless it is excluded itself. This changes the files' values. */
export function filterCallbacks(written: Written, exclude: readonly Selector[]): void {
  const keeps = keeper({ include: [], exclude });
  const operations: Cursor[] = [];
  walk(written, { node: ({ kind, at }) => kind === 'operation' && operations.push(at) });
  for (const operation of operations) {
    const callbacks = operation.get('callbacks');
    const kept = without(callbacks, (_, entry) => {
      const callback = written.resolver.follow(entry);
      if (!callback) return entry;
      if (matchesAny(exclude, { extension: extensionsOf(callback) })) return undefined;
      const view = without(callback, (url, item) =>
        url.startsWith('x-') ? item : filterItem(item, undefined, keeps, written),
      );
      const hasItems = view.entries().some(([url]) => !url.startsWith('x-'));
      return view === callback ? entry : hasItems ? view : undefined;
    });
    if (kept !== callbacks) setField(operation, 'callbacks', kept.value);
  }
}

function filterItem(
  entry: Cursor,
  path: string | undefined,
  keeps: Keeps,
  { resolver }: Written,
): Cursor | undefined {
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
    const texts = {
      path: path === undefined ? [] : [path],
      tag: [operation.peek('tags') ?? []].flat().map(String),
      operation: [operation.peek('operationId') ?? []].flat().map(String),
      extension: extensionsOf(item, operation),
    };
    const [isIncluded, isExcluded] = [matchesAny(include, texts), matchesAny(exclude, texts)];
    return (isIncluded || include.length === 0) && !isExcluded && !isSkipped;
  };
}
