import type { Schema } from '../../base/ir/schema.ts';
import { isNever, typesOf } from './inspect.ts';
import type { Definition, SchemaSet } from './schema-set.ts';

type Verdict = 'allows' | 'forbids' | 'silent';

/**
 * Tells whether a value may be null. Some schema must say so: JSON Schema lets null pass
 * `{ properties }` without a `type`, but nobody who wrote that expects it in the type.
 */
export class Nullability {
  readonly #set: SchemaSet;
  readonly #known = new Map<Schema, Verdict>();

  /** Going through the definitions in their order keeps a long chain of them off the stack. */
  constructor(set: SchemaSet, order: readonly Definition[]) {
    this.#set = set;
    for (const { schema } of order) this.#verdict(schema);
  }

  allows(schemas: readonly Schema[]): boolean {
    if (schemas.length === 1) return this.#verdict(schemas[0] as Schema) === 'allows';
    return all(schemas.map((schema) => this.#verdict(schema))) === 'allows';
  }

  #verdict(schema: Schema): Verdict {
    if (!schema.$ref && !schema.allOf && !schema.oneOf && !schema.anyOf) return ownVerdict(schema);
    const known = this.#known.get(schema);
    if (known) return known;
    const verdicts = [ownVerdict(schema)];
    const target = this.#set.targetOf(schema.$ref);
    if (target) verdicts.push(this.#verdict(target.schema));
    for (const member of schema.allOf ?? []) verdicts.push(this.#verdict(member));
    for (const branches of [schema.oneOf, schema.anyOf]) {
      if (branches) verdicts.push(any(branches.map((branch) => this.#verdict(branch))));
    }
    this.#known.set(schema, all(verdicts));
    return all(verdicts);
  }
}

function ownVerdict(schema: Schema): Verdict {
  if (
    isNever(schema) ||
    (schema.not && typesOf(schema.not)?.includes('null') && Object.keys(schema.not).length === 1)
  )
    return 'forbids';
  if (typeof schema.type === 'string' && schema.type !== 'null') return 'forbids';
  const claims = [
    typesOf(schema)?.includes('null'),
    schema.enum?.includes(null),
    schema.const === undefined ? undefined : schema.const === null,
  ];
  return claims.includes(false) ? 'forbids' : claims.includes(true) ? 'allows' : 'silent';
}

function all(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes('forbids')
    ? 'forbids'
    : verdicts.includes('allows')
      ? 'allows'
      : 'silent';
}

function any(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes('allows')
    ? 'allows'
    : verdicts.includes('silent')
      ? 'silent'
      : 'forbids';
}
