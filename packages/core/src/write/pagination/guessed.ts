import type { Operation, Parameter } from '../../base/ir/operation.ts';
import type { Type } from '../../base/ir/type.ts';
import { partsOf, type Part, type Resolve } from './page-type.ts';
import type { PagePath, Pagination } from './pagination.ts';

// Each is matched against a name in lower case, with nothing but its letters.
const CURSOR =
  /^(cursor|(next|page|start|pagination)cursor|(next|page|nextpage|continuation|pagination)token|pageafter|after|marker|continue)$/;
const NEXT_CURSOR =
  /^(next(cursor|pagecursor|token|pagetoken|marker)|endcursor|continuationtoken|continue)$/;
/** These mean the next page only where no name says so more plainly. */
const MAYBE_NEXT = /^(next|nextpage)$/;
const PAGE = /^page(number|num|no)?$/;
const OFFSET = /^(offset|pageoffset|skip|startat)$/;
const ITEMS = /^(items|data|results|content|records|values?|entries|elements|list|rows)$/;
const HAS_MORE = /^has(more|next)(pages?|items|results)?$/;
const NEXT_LINK = /^next(page)?(url|link)?$/;
const TOTAL = /^total(count|items|results|entries|elements|records)?$/;
const TOTAL_PAGES = /^(totalpages|pagecount|numpages|numberofpages)$/;

/** Nothing, unless exactly one way of paging fits. */
export function guessedPagination(
  { method, parameters }: Operation,
  page: Type,
  resolve: Resolve,
): Pagination | undefined {
  if (method !== 'GET' && method !== 'QUERY') return undefined;
  const candidates = parameters.query.filter(({ name, type }) =>
    CURSOR.test(plain(name))
      ? isCursor(resolve(type))
      : (PAGE.test(plain(name)) || OFFSET.test(plain(name))) && isCount(resolve(type)),
  );
  const [parameter, rival] = candidates;
  if (!parameter || rival) return undefined;

  const position = { in: 'query', name: parameter.name } as const;
  const parts = partsOf(page, resolve, 2);
  const find = (name: RegExp, fits: (type: Type) => boolean): PagePath | undefined =>
    only(parts.filter(({ path, type }) => name.test(plain(path.at(-1))) && fits(type)));
  const flag = find(HAS_MORE, (type) => scalarOf(type) === 'boolean');

  if (CURSOR.test(plain(parameter.name))) {
    const isSame = (type: Type): boolean => scalarOf(type) === scalarOf(resolve(parameter.type));
    const next =
      find(NEXT_CURSOR, isSame) ??
      find(MAYBE_NEXT, isSame) ??
      // A token that comes back under its own name is the next one, unless the server only repeats it.
      find(new RegExp(`^${plain(parameter.name)}$`), isSame);
    return next && { kind: 'cursor', position, next, ...(flag && { hasMore: flag }) };
  }
  const items = itemsOf(page, resolve);
  const hasMore = flag ?? find(NEXT_LINK, (type) => scalarOf(type) === 'string');
  const common = { position, ...(hasMore && { hasMore }) };
  if (!items) return undefined;
  if (OFFSET.test(plain(parameter.name))) {
    const total = find(TOTAL, isCount);
    return {
      kind: 'offset',
      ...common,
      first: firstOffset(parameter),
      items,
      ...(total && { total }),
    };
  }
  const first = firstPage(parameter, resolve);
  if (first === undefined) return undefined;
  const totalPages = find(TOTAL_PAGES, isCount);
  return { kind: 'page', ...common, first, items, ...(totalPages && { totalPages }) };
}

/** The list of a page: its body, its only list, or its only one with a usual name. */
export function itemsOf(page: Type, resolve: Resolve): PagePath | undefined {
  if (resolve(page).kind === 'array') return [];
  for (const depth of [1, 2]) {
    const lists = partsOf(page, resolve, depth).filter(
      ({ path, type }) =>
        type.kind === 'array' && !/^(errors|warnings|links|sort)$/.test(plain(path.at(-1))),
    );
    const named = lists.filter(({ path }) => ITEMS.test(plain(path.at(-1))));
    // A list deep inside a single thing says nothing of pages, unless its name does.
    if (lists.length > 0) return (depth === 1 ? only(lists) : undefined) ?? only(named);
  }
  return undefined;
}

/** Nothing, where pages may as well be counted from 0 as from 1. */
export function firstPage(parameter: Parameter, resolve: Resolve): number | undefined {
  const { minimum } = resolve(parameter.type).constraints;
  const words = `${parameter.docs.description} ${parameter.type.docs.description}`;
  if (parameter.default === 0 || parameter.default === 1) return parameter.default;
  if (/\b(1|one)[- ](based|indexed)/i.test(words) || minimum === 1) return 1;
  if (/\b(0|zero)[- ](based|indexed)|start\w* (at|from|with) (0|zero)\b/i.test(words)) return 0;
  return minimum === 0 ? undefined : 1;
}

export function firstOffset(parameter: Parameter | undefined): number {
  return parameter?.default === 1 ? 1 : 0;
}

function only(parts: readonly Part[]): PagePath | undefined {
  const nearest = parts.filter(({ path }) => path.length === 1);
  const [part, rival] = nearest.length > 0 ? nearest : parts;
  return rival ? undefined : part?.path;
}

function plain(name: string = ''): string {
  return name.toLowerCase().replace(/[^a-z]/g, '');
}

function scalarOf(type: Type): string | undefined {
  return type.kind === 'scalar' ? type.scalar : undefined;
}

function isCount(type: Type): boolean {
  return scalarOf(type) === 'integer' || scalarOf(type) === 'number';
}

/** An `after` with a time in it is a filter. */
function isCursor(type: Type): boolean {
  if (type.kind !== 'scalar') return false;
  return type.scalar === 'string' ? !type.format?.startsWith('date') : isCount(type);
}
