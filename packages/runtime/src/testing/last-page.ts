import { firstPosition, partAt, type Paging } from '../client/pages.ts';
import { isFields, setOwn } from '../data.ts';
import type { Result } from '../server/message.ts';

/** A sample is the same on every page. So all but the first are emptied, or the list would never end. */
export function endingAfterFirst(
  paging: Paging | undefined,
  request: unknown,
  result: Result,
): Result {
  if (!paging || firstPosition(paging, request) === paging.first) return result;
  const { items, hasMore = [] } = paging;
  const [path, value] = items ? [items, []] : [hasMore, false];
  return { ...result, body: replaced(result.body, path, value) };
}

function replaced(whole: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (!isFields(whole)) return whole;
  const copy = { ...whole };
  setOwn(copy, key, replaced(partAt(whole, [key]), rest, value));
  return copy;
}
