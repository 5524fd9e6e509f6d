import { memoize } from '../data.ts';
import type { SchemaGraph } from './graph.ts';
import type { Schema } from './schema.ts';

export type Keyword = 'allOf' | 'anyOf';
export type Combine = (keyword: Keyword, members: readonly Schema[]) => Schema;

/** Requests choose which combinations are made, so not all of them can be kept. */
const MOST_KEPT = 10_000;

/**
 * Makes one schema of several. The same members give the very same schema, so that what is known
 * of it is found again at each level of a recursive one.
 */
export function combiner(graph: SchemaGraph): Combine {
  let count = 0;
  const idOf = memoize((_: Schema) => count++);
  const made = new Map<string, Schema>();
  const isMade = new WeakSet<Schema>();
  return (keyword, written) => {
    const flat = written.flatMap((one) => (isMade.has(one) && one[keyword]) || graph.resolve(one));
    const members = [...new Set(flat)];
    if (members.length === 1) return members[0] as Schema;
    const key = keyword + members.map(idOf).sort().join();
    const schema = made.get(key) ?? { [keyword]: members };
    if (made.size === MOST_KEPT) made.clear();
    made.set(key, schema);
    isMade.add(schema);
    return schema;
  };
}
