import { decodeLeniently, parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';

const OUTERMOST_SCHEMA = /^\/(components\/schemas|definitions)\/[^/]+$|\/schema$/;

/**
 * Tools such as Zod emit a schema as a document of its own, which authors then put into a
 * description. This finds what a reference at `from` meant before that: `#` and `#/$defs/…` start at
 * a schema around it, and in `#/components/schemas/A#/$defs/…` the second `#` starts at `A`.
 */
export function findInPastedSchema(
  reference: string,
  from: Cursor,
  root: Cursor,
): Cursor | undefined {
  const follow = (start: Cursor, pointer: string): Cursor =>
    parsePointer(decodeLeniently(pointer)).reduce((at, key) => at.get(key), start);
  const [address, pointer = '', inner] = reference.split('#');
  if (address !== '') return undefined;
  if (inner !== undefined) return [follow(root, pointer + inner)].find(({ exists }) => exists);

  const around: Cursor[] = [];
  for (const key of parsePointer(from.pointer)) around.push((around.at(-1) ?? root).get(key));
  if (pointer === '')
    return (
      around.findLast((at) => typeof at.peek('$schema') === 'string') ??
      around.find((at) => OUTERMOST_SCHEMA.test(at.pointer))
    );
  return /^\/(\$defs|definitions)\//.test(pointer)
    ? around.map((at) => follow(at, pointer)).findLast(({ exists }) => exists)
    : undefined;
}
