import type { Operation } from '../../base/ir/operation.ts';
import type { Property, Type } from '../../base/ir/type.ts';
import { outcomeOf } from '../../base/ir/walk.ts';

export type Resolve = (type: Type) => Type;

/** A part of a page's body. */
export interface Part {
  readonly path: readonly string[];
  readonly type: Type;
}

/** The body of an operation's successes, if that is always the same JSON. */
export function pageTypeOf(operation: Operation): Type | undefined {
  const contents = operation.responses
    .filter((response) => outcomeOf(response, operation) !== 'failure')
    .flatMap(({ content }) => content);
  const isWhole = contents.every(({ kind }) => kind !== 'events' && kind !== 'lines');
  const json = contents.filter(({ kind }) => kind === 'json');
  const isOne =
    json.length === 1 || new Set(contents.map(({ schema }) => JSON.stringify(schema))).size === 1;
  return operation.method !== 'HEAD' && isWhole && isOne ? json[0]?.type : undefined;
}

/** Those that every value of a type may have. */
export function propertiesOf(written: Type, resolve: Resolve): readonly Property[] {
  const type = resolve(written);
  if (type.kind === 'object') return type.properties;
  return type.kind === 'intersection'
    ? type.members.flatMap((member) => propertiesOf(member, resolve))
    : [];
}

/** The properties of a page, and those of the objects in it, down to `depth`. */
export function partsOf(page: Type, resolve: Resolve, depth: number): Part[] {
  return propertiesOf(page, resolve).flatMap(({ name, type }) => [
    { path: [name], type: resolve(type) },
    ...(depth > 1 ? partsOf(type, resolve, depth - 1) : []).map((part) => ({
      ...part,
      path: [name, ...part.path],
    })),
  ]);
}

/** Nothing, where the type can have no such part. Inside a union or a free-form value, it can have any. */
export function typeAt(page: Type, path: readonly string[], resolve: Resolve): Type | undefined {
  const type = resolve(page);
  const [key, ...rest] = path;
  if (key === undefined || type.kind === 'any' || type.kind === 'union') return type;
  const inner =
    type.kind === 'array'
      ? /^(-|\d+)$/.test(key) && type.item
      : type.kind === 'map'
        ? type.value
        : propertiesOf(type, resolve).find(({ name }) => name === key)?.type;
  return inner ? typeAt(inner, rest, resolve) : undefined;
}
