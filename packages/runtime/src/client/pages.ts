import { getOwn, isFields, type Fields } from '../data.ts';
import type { Promising, SuccessBody } from './result.ts';

/** The keys that lead to a part of a page. `-` is the last item of a list. */
type Path = readonly string[];

/** How an operation gives a list in pages. */
export interface Paging {
  readonly by: 'cursor' | 'page' | 'offset';
  /** The value of the request that says which page is wanted. */
  readonly in: 'query' | 'headers' | 'body';
  readonly name: string;
  /** The number of the first page. */
  readonly first?: number;
  /** The cursor of the next page. */
  readonly next?: Path;
  readonly items?: Path;
  /** It is `false`, `null` or empty on the last page. */
  readonly hasMore?: Path;
  /** How many items there are on all pages. */
  readonly total?: Path;
}

export type Pages<Result> = AsyncGenerator<SuccessBody<Result>, void, undefined>;

/** One page after another. Each is asked for only when the loop gets to it. */
export async function* pagesOf<Page>(
  paging: Paging,
  request: unknown,
  get: Promising,
): AsyncGenerator<Page, void, undefined> {
  for (let position = firstPosition(paging, request); position !== undefined;) {
    const page = await get(atPosition(paging, request, position));
    // The reader may change its page.
    position = nextPosition(paging, page, position);
    yield page as Page;
  }
}

/** The caller's own, or else that of the first page, which for a cursor is `null`. */
export function firstPosition(paging: Paging, request: unknown): unknown {
  const given = partAt(request, [paging.in, paging.name]);
  if (paging.by === 'cursor') return given ?? null;
  return Number(given ?? paging.first ?? 0);
}

export function atPosition(paging: Paging, request: unknown, position: unknown): unknown {
  const part = partAt(request, [paging.in]) as Fields | undefined;
  const wanted = position === null ? part : { ...part, [paging.name]: position };
  return { ...(request as Fields | undefined), [paging.in]: wanted };
}

/** Nothing after the last page. A page that is short does not end the list, since a server may cap its size. */
export function nextPosition(paging: Paging, page: unknown, position: unknown): unknown {
  const { by, name, next, items, hasMore, total } = paging;
  const more = hasMore && partAt(page, hasMore);
  if (more === false || more === null || more === '') return undefined;
  if (by === 'cursor') {
    const cursor = cursorIn(next && partAt(page, next), name) ?? '';
    const isStuck = position !== null && textOf(cursor) === textOf(position);
    return cursor === '' || isStuck ? undefined : cursor;
  }
  const list = items && partAt(page, items);
  if (Array.isArray(list) ? list.length === 0 : items || more !== true) return undefined;
  if (by === 'page') return (position as number) + 1;
  const offset = (position as number) + (list as unknown[]).length;
  const count = total && partAt(page, total);
  // Some servers send a total of 0 or -1 where they have not counted.
  const passed = offset - (paging.first ?? 0);
  return passed === Number(count) ? undefined : offset;
}

/** Some servers give the URL of the next page, with the cursor in its query. */
function cursorIn(value: unknown, name: string): unknown {
  const query =
    typeof value === 'string' && /^(?:https?:|\/|(?=\?))[^?]*\?([^#]*)/.exec(value)?.[1];
  return (query && new URLSearchParams(query).get(name)) || value;
}

function textOf(cursor: unknown): string {
  return cursor instanceof Date ? cursor.toJSON() : String(cursor);
}

function partAt(whole: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      Array.isArray(value)
        ? (value[key === '-' ? value.length - 1 : Number(key)] as unknown)
        : isFields(value)
          ? getOwn(value, key)
          : undefined,
    whole,
  );
}
