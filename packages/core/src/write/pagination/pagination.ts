import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Operation } from '../../base/ir/operation.ts';
import { declaredPagination } from './declared.ts';
import { guessedPagination } from './guessed.ts';
import { pageTypeOf, type Resolve } from './page-type.ts';

/** The keys that lead to a part of a page's body. `-` is the last item of a list. */
export type PagePath = readonly string[];

/** How an operation gives a list in pages. */
export type Pagination = {
  /** The parameter, or the property of a JSON body, that says which page is wanted. */
  readonly position: { readonly in: 'query' | 'header' | 'body'; readonly name: string };
  /** It is `false`, `null` or empty on the last page. */
  readonly hasMore?: PagePath;
} & (
  | { readonly kind: 'cursor'; readonly next: PagePath }
  /** It has `items`, or `hasMore`, or both. */
  | {
      readonly kind: 'page';
      readonly first: number;
      readonly items?: PagePath;
      readonly totalPages?: PagePath;
    }
  | {
      readonly kind: 'offset';
      readonly first: number;
      readonly items: PagePath;
      readonly total?: PagePath;
    }
);

/**
 * What an operation's `x-pagination` says, or else what its names leave no doubt about. `resolve`
 * follows references.
 */
export function paginationOf(
  operation: Operation,
  resolve: Resolve,
): { pagination?: Pagination; diagnostics: Diagnostic[] } {
  const written = operation.extensions['x-pagination'];
  if (written === false) return { diagnostics: [] };
  const page = pageTypeOf(operation);
  const outcome =
    written === undefined || written === true
      ? undefined
      : declaredPagination(written, operation, page, resolve);
  if (typeof outcome === 'object') return { pagination: outcome, diagnostics: [] };

  const pagination = page && guessedPagination(operation, page, resolve);
  const fault = outcome ?? (written && !pagination ? 'does not say how' : undefined);
  const diagnostics: Diagnostic[] = fault
    ? [
        {
          severity: 'warning',
          code: 'ignored-field',
          message: `The x-pagination of ${operation.name} ${fault}.`,
          hint: 'Write it like { cursor: after, next: /meta/next }, { page: page } or { offset: skip }.',
          place: { ...operation.place, pointer: `${operation.place.pointer}/x-pagination` },
        },
      ]
    : [];
  return { ...(pagination && { pagination }), diagnostics };
}
