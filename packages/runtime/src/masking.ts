export const MASKED = '[masked]';
export const BYTES = '[bytes]';
/** It stands for what is nested more than `DEEPEST` times. */
export const DEEP = '[deep]';
export const DEEPEST = 32;

/** Files and streams, which are never looked into. */
export function isOpaque(value: object): boolean {
  return (
    value instanceof Blob ||
    ArrayBuffer.isView(value) ||
    value instanceof ReadableStream ||
    Symbol.asyncIterator in value
  );
}
