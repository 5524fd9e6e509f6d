import { getOwn, isFields, type Fields } from '../data.ts';
import { viewOf } from '../encode/views.ts';
import { stringifyJson } from '../json.ts';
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
  readonly totalPages?: Path;
}

export type Pages<Result> = AsyncGenerator<SuccessBody<Result>, void, undefined>;

/** One page after another. Each is asked for only when the loop gets to it. */
export async function* pagesOf<Page>(
  paging: Paging,
  request: unknown,
  get: Promising,
): AsyncGenerator<Page, void, undefined> {
  const trail = new Trail(paging);
  for (let position = firstPosition(paging, request); position !== undefined;) {
    const page = await get(atPosition(paging, request, position));
    // The reader may change its page.
    position = trail.after(page, position);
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

/** Follows a list from page to page, and remembers enough not to go round in circles. */
export class Trail {
  readonly #paging: Paging;
  readonly #cursors = new Set<string>();
  #wasToldOfMore: boolean = false;

  constructor(paging: Paging) {
    this.#paging = paging;
  }

  /** Nothing after the last page. A page that is short does not end the list, since a server may cap its size. */
  after(page: unknown, position: unknown): unknown {
    const { by, name, first = 0, next, items, hasMore, total, totalPages } = this.#paging;
    const more = hasMore && partAt(page, hasMore);
    // A server that never says whether there is more has not said no.
    if (more === undefined ? this.#wasToldOfMore : !more) return undefined;
    this.#wasToldOfMore = more !== undefined;
    if (by === 'cursor') {
      const cursor = cursorIn(next && partAt(page, next), name) ?? '';
      this.#cursors.add(textOf(position));
      return cursor === '' || this.#cursors.has(textOf(cursor)) ? undefined : cursor;
    }
    const list = items && partAt(page, items);
    if (Array.isArray(list) ? list.length === 0 : items || !more) return undefined;
    const following = (position as number) + (by === 'page' ? 1 : (list as unknown[]).length);
    const end = by === 'page' ? totalPages : total;
    // Some servers send 0 or -1 where they have not counted.
    const count = Number(end && partAt(page, end));
    return count > 0 && following - first >= count ? undefined : following;
  }
}

/** Some servers give the URL of the next page, with the cursor in its query. */
function cursorIn(value: unknown, name: string): unknown {
  const query =
    typeof value === 'string' && /^(?:https?:|\/|(?=\?))[^?]*\?([^#]*)/.exec(value)?.[1];
  return (query && new URLSearchParams(query).get(name)) || value;
}

function textOf(cursor: unknown): string {
  const value = viewOf(cursor);
  return typeof value === 'object' ? stringifyJson(value) : `${value as string}`;
}

export function partAt(whole: unknown, path: Path): unknown {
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
