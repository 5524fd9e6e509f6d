export const MASKED = '[masked]';

/** Files and streams, which are never looked into. */
export function isOpaque(value: object): boolean {
  return (
    value instanceof Blob ||
    ArrayBuffer.isView(value) ||
    value instanceof ReadableStream ||
    Symbol.asyncIterator in value
  );
}
