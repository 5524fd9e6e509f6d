import type { Json } from '../../base/ir/common.ts';
import type { Operation } from '../../base/ir/operation.ts';
import type { Type } from '../../base/ir/type.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import { firstOffset, firstPage, itemsOf } from './guessed.ts';
import { propertiesOf, typeAt, type Resolve } from './page-type.ts';
import type { PagePath, Pagination } from './pagination.ts';

const FIELDS = {
  cursor: ['next', 'hasMore'],
  page: ['items', 'hasMore', 'totalPages', 'first'],
  offset: ['items', 'hasMore', 'total', 'first'],
};

/** What `x-pagination` says, or else what is wrong with it. */
export function declaredPagination(
  written: Json,
  operation: Operation,
  page: Type | undefined,
  resolve: Resolve,
): Pagination | string {
  const fields = (typeof written === 'object' ? { ...written } : {}) as Record<string, Json>;
  const kind = (['cursor', 'page', 'offset'] as const).find(
    (one) => typeof fields[one] === 'string',
  );
  if (!kind) return 'names no cursor, page or offset';
  const stray = Object.keys(fields).find((key) => key !== kind && !FIELDS[kind].includes(key));
  if (stray !== undefined) return `can't have "${stray}" beside "${kind}"`;
  if (!page) return 'needs a success with one JSON body';
  const name = fields[kind] as string;
  const position = positionOf(name, operation, resolve);
  if (!position) return `names "${name}", which is not in its query, headers or JSON body`;

  const paths: Partial<Record<string, PagePath>> = {};
  for (const key of FIELDS[kind].filter((one) => one !== 'first' && fields[one] !== undefined)) {
    const path = pathOf(fields[key]);
    const type = path && typeAt(page, path, resolve);
    if (!type) return `has a "${key}" that is no JSON pointer into its response`;
    if (key === 'items' && !['array', 'any', 'union'].includes(type.kind))
      return 'has an "items" that is no list';
    paths[key] = path;
  }
  const { next, hasMore, total, totalPages, items = itemsOf(page, resolve) } = paths;
  const common = { position, ...(hasMore && { hasMore }) };
  if (kind === 'cursor') return next ? { kind, ...common, next } : 'needs "next"';

  const parameter = operation.parameters.query.find((one) => one.name === name);
  const usual =
    kind === 'offset' ? firstOffset(parameter) : parameter ? firstPage(parameter, resolve) : 1;
  const { first = usual } = fields;
  if (typeof first !== 'number' || !Number.isInteger(first)) return 'needs an integer as "first"';
  if (kind === 'page' && (items ?? hasMore))
    return { kind, ...common, first, ...(items && { items }), ...(totalPages && { totalPages }) };
  return items
    ? { kind: 'offset', ...common, first, items, ...(total && { total }) }
    : 'needs "items"';
}

function positionOf(
  name: string,
  { parameters, body }: Operation,
  resolve: Resolve,
): Pagination['position'] | undefined {
  const location = (['query', 'header'] as const).find((one) =>
    parameters[one].some((parameter) => parameter.name === name),
  );
  if (location) return { in: location, name };
  const isInBody = body?.content.some(
    ({ kind, type }) =>
      kind === 'json' && propertiesOf(type, resolve).some((one) => one.name === name),
  );
  return isInBody ? { in: 'body', name } : undefined;
}

function pathOf(pointer: Json | undefined): PagePath | undefined {
  return typeof pointer === 'string' && /^(\/|$)/.test(pointer) ? parsePointer(pointer) : undefined;
}
