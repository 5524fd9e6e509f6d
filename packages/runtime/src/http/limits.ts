import { HttpError } from './errors.ts';

export interface Limits {
  /** Of a JSON, text or form body, of one line or event, and of a multipart body's text parts. */
  readonly bodyBytes: number;
  /** Of a multipart or raw body. */
  readonly uploadBytes: number;
  /** Of a multipart body's files that are kept in memory. The others go to the spool. */
  readonly memoryBytes: number;
  /** Parts of a multipart body, and keys of a form or a query. */
  readonly parts: number;
  /** Elements and attributes of an XML body. */
  readonly elements: number;
  /** Levels of objects and arrays. */
  readonly nesting: number;
  /** Errors listed in a refusal. */
  readonly errors: number;
}

export const DEFAULT_LIMITS: Limits = {
  bodyBytes: 8 * 1024 * 1024,
  uploadBytes: 1024 * 1024 * 1024,
  memoryBytes: 32 * 1024 * 1024,
  parts: 1000,
  elements: 250_000,
  nesting: 128,
  errors: 20,
};

/** How much of a refused body is taken in before the connection is closed. */
export const DISCARD = { bytes: 16 * 1024 * 1024, milliseconds: 5000 } as const;

export function limitExceeded(
  limits: Limits,
  name: 'bodyBytes' | 'uploadBytes' | 'parts' | 'elements' | 'nesting',
): HttpError {
  return new HttpError(
    name.endsWith('Bytes') ? 413 : 400,
    `The request passes the limit ${name}, which is ${limits[name]}.`,
  );
}
