import { patternOf } from '../pattern/pattern.ts';
import type { Schema } from '../schema/schema.ts';
import type { Converter } from './converter.ts';

/** A parameter or a form's field, as far as it bears on which keys are its own. */
export interface Claim {
  readonly name: string;
  readonly schema: Schema;
  /** Whether it has keys such as `name[a]`. */
  readonly nests: boolean;
  /** Whether an object's properties are keys by themselves, as in `R=100&G=200`. */
  readonly spreads: boolean;
}

/**
 * Gives each key to one claim at most: the one with that name, else the one that it is nested in, else
 * the first object with such a property or a pattern for it, else the first free-form object.
 * `reserved` keys, such as credentials, go only to a claim that names them.
 */
export function keyOwners<One extends Claim>(
  claims: readonly One[],
  reserved: readonly string[],
  converter: Converter,
): (key: string) => One | undefined {
  const byName = new Map(claims.map((claim) => [claim.name, claim]));
  const nesting = claims.filter(({ nests }) => nests).sort((a, b) => b.name.length - a.name.length);
  const objects = claims
    .filter(({ schema, spreads }) => spreads && converter.outlineOf(schema).kinds?.has('object'))
    .map((claim) => ({ claim, ...keysOf(claim.schema, converter) }));

  return (key) => {
    const named =
      byName.get(key) ??
      nesting.find(({ name }) => key.startsWith(`${name}[`) && key.endsWith(']')) ??
      objects.find(({ properties }) => properties.has(key))?.claim;
    if (named || reserved.includes(key) || byName.has(key.split('[', 1)[0] as string)) return named;
    return (
      objects.find(({ patterns }) => patterns.some((matches) => matches(key))) ??
      objects.find(({ isFreeForm }) => isFreeForm)
    )?.claim;
  };
}

interface ObjectKeys {
  readonly properties: ReadonlyMap<string, Schema>;
  readonly patterns: readonly ((key: string) => boolean | undefined)[];
  readonly isFreeForm: boolean;
}

function keysOf(schema: Schema, { graph, outlineOf }: Converter): ObjectKeys {
  const { properties, rest } = outlineOf(schema);
  const sources = graph
    .withInPlace(schema)
    .flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
  const isClosed = graph.conjuncts(schema).some((part) => part.additionalProperties === false);
  return {
    properties,
    patterns: sources.map((source) => patternOf(source)),
    isFreeForm: !isClosed && (rest !== undefined || properties.size === 0),
  };
}
