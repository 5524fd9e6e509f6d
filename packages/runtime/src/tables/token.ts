import { base64Of, bytesOfBase64 } from '../base64.ts';
import { invalidRequest } from '../http/errors.ts';
import type { Marks } from './order.ts';

/** Where a page starts: at the rows from `marks` on, or at the first, less `skip` of them. */
export interface Position {
  readonly marks: Marks | null;
  readonly skip: number;
}

export const START: Position = { marks: null, skip: 0 };

/**
 * `query` stands for the table, the filters and the order. The checksum tells a mistake, and is no
 * secret: a forged token can only move within the rows that its query gives anyway.
 */
export function tokenOf({ marks, skip }: Position, query: string): string {
  const position = JSON.stringify([marks, skip]);
  const bytes = new TextEncoder().encode(checksumOf(query + position) + position);
  return base64Of(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function positionOf(token: string, query: string, length: number): Position {
  try {
    const bytes = bytesOfBase64(token.replaceAll('-', '+').replaceAll('_', '/'));
    const text = new TextDecoder().decode(bytes);
    const [marks, skip] = JSON.parse(text.slice(text.indexOf('['))) as [Marks | null, number];
    const areMarks =
      marks === null ||
      (length > 0 &&
        marks.length === length &&
        marks.every((one) => one === null || typeof one === 'string'));
    if (
      areMarks &&
      Number.isSafeInteger(skip) &&
      skip >= 0 &&
      tokenOf({ marks, skip }, query) === token
    )
      return { marks, skip };
  } catch {
    // It is no token at all, which gets the same answer.
  }
  throw strangeToken();
}

export function strangeToken(): Error {
  return invalidRequest([
    {
      in: 'query',
      pointer: '/page_token',
      message: 'is not from a query with these filters and this order',
    },
  ]);
}

/** FNV-1a, twice over, with two primes. */
function checksumOf(text: string): string {
  let [one, other] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    one = Math.imul(one ^ text.charCodeAt(at), 0x01000193);
    other = Math.imul(other ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return (one >>> 0).toString(36) + (other >>> 0).toString(36);
}
