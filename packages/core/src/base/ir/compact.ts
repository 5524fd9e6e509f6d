type Compacted<T> = { [Key in keyof T as undefined extends T[Key] ? never : Key]: T[Key] } & {
  [Key in keyof T as undefined extends T[Key] ? Key : never]?: Exclude<T[Key], undefined>;
};

/** Leaves out the keys whose value is `undefined`, so that a node equals its own JSON. */
export function compact<const T extends object>(node: T): Compacted<T> {
  const result: Record<string, unknown> = {};
  for (const key in node) if (node[key] !== undefined) result[key] = node[key];
  return result as Compacted<T>;
}
