/** What `JSON.stringify` would see. A `Date` is its text. */
export function viewOf(value: unknown): unknown {
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** The same at every depth. Files stay as they are. */
export function deepViewOf(written: unknown): unknown {
  const value = viewOf(written);
  if (
    typeof value !== 'object' ||
    value === null ||
    value instanceof Blob ||
    ArrayBuffer.isView(value)
  )
    return value;
  return Array.isArray(value)
    ? value.map(deepViewOf)
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, deepViewOf(member)]));
}
