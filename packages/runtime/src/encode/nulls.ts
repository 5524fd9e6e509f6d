/** Paths of keys, in which `*` stands for any key or index. */
export type Paths = readonly (readonly string[])[];

/** Text has no `null`. At these paths it becomes an empty text; anywhere else it is left out later. */
export function emptyingNulls(value: unknown, paths: Paths = []): unknown {
  if (value === null) return paths.some((path) => path.length === 0) ? '' : null;
  if (typeof value !== 'object' || paths.every((path) => path.length === 0)) return value;
  const emptied = (key: string, member: unknown): unknown =>
    emptyingNulls(
      member,
      paths.filter(([first]) => first === key || first === '*').map((path) => path.slice(1)),
    );
  return Array.isArray(value)
    ? value.map((item, index) => emptied(String(index), item))
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, emptied(key, member)]));
}

export function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** The items of a list, or a value by itself, without what is `null`. */
export function presentItems(value: unknown): unknown[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter(isPresent);
}
