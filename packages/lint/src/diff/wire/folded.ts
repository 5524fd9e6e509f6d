// An exploded object travels as its keys, so it is the same as parameters of those names.
import type { Parameter, Schema, Serialization } from '@gen/core';
import type { Node } from '@gen/runtime/schema/node';
import type { Age, Subject } from '../findings/subject.ts';
import { demandsOn, requiredBy } from '../schemas/members.ts';
import { alternativesOf, isAnything, type Alternative } from '../values/alternatives.ts';
import type { SchemaComparer } from '../values/comparer.ts';
import { TEXT } from '../values/medium.ts';
import { visibleNames } from '../values/objects.ts';
import { rulesOf } from '../values/rules.ts';
import { AGES, both, OTHER, type Both } from '../values/sides.ts';
import { compareStyles, EXPLODED_FORM, mediumOf, styleOf } from './styles.ts';

/** What one parameter puts on the wire. */
interface Keys {
  readonly isObject: boolean;
  readonly schemas: ReadonlyMap<string, Schema>;
  readonly serialization: Serialization;
  /** What it asks of its keys together. */
  readonly demand: Schema;
  /** The schema of the keys that no parameter names, if it takes those. */
  readonly rest?: Schema | undefined;
}

/** Compares the parameters whose keys have moved into, out of or between objects. Returns the others. */
export function compareFolded(
  lists: Both<readonly Parameter[]>,
  what: string,
  keyOf: (one: Parameter) => string,
  schemas: SchemaComparer,
  subject: Subject,
): Both<readonly Parameter[]> {
  const keys = new Map<Parameter, Keys>();
  for (const age of AGES)
    for (const one of lists[age])
      keys.set(one, keysOf(one, schemas.alternativesOf(age, one.schema, subject.flow)));
  const of = (one: Parameter): Keys => keys.get(one) as Keys;
  const hasMoved = (one: Parameter, other: Parameter): boolean =>
    (of(one).isObject || of(other).isObject) &&
    (keyOf(one) !== keyOf(other) || of(one).isObject !== of(other).isObject) &&
    ([...of(one).schemas.keys()].some((key) => of(other).schemas.has(key)) ||
      (!!(of(one).rest ?? of(other).rest) && isAlone(one, other)));
  const isAlone = (...pair: Parameter[]): boolean =>
    pair.every(
      (one) => [...keys.keys()].filter((other) => keyOf(other) === keyOf(one)).length === 1,
    );
  if (![...keys.values()].some(({ isObject }) => isObject)) return lists;
  const moved = both((age) =>
    lists[age].filter((one) => lists[OTHER[age]].some((other) => hasMoved(one, other))),
  );
  if (moved.old.length === 0) return lists;

  const names = new Set(AGES.flatMap((age) => moved[age].map(keyOf)));
  const involved = both((age) => lists[age].filter((one) => names.has(keyOf(one))).map(of));
  const at = subject.at('', moved.new[0]?.place).with({ keysAre: what });
  const stylesOf = (key: string | undefined): Both<string> =>
    both((age) => {
      const owner = involved[age].find((one) => one.schemas.has(key ?? ''));
      const schema = owner?.schemas.get(key ?? '') ?? {};
      return styleOf(
        owner?.serialization ?? EXPLODED_FORM,
        schemas.alternativesOf(age, schema, subject.flow),
      );
    });
  const wholes = both((age) => wholeOf(involved, age));
  for (const key of Object.keys(wholes.new.properties ?? {}))
    if (Object.hasOwn(wholes.old.properties ?? {}, key))
      compareStyles(stylesOf(key), at.atKey(key));
  schemas.compare(wholes, at, {
    ...TEXT,
    ofKey: (key, isRequired) => mediumOf(stylesOf(key), isRequired),
  });
  return both((age) => lists[age].filter((one) => !names.has(keyOf(one))));
}

/** One object for all the keys. */
function wholeOf(involved: Both<readonly Keys[]>, age: Age): Schema {
  const [own, others] = [involved[age], involved[OTHER[age]]];
  const rest = own.find((one) => one.rest)?.rest;
  const absorbed = rest
    ? others.flatMap(({ schemas }) => [...schemas.keys()].map((key) => [key, rest] as const))
    : [];
  return {
    type: 'object',
    properties: Object.fromEntries([...absorbed, ...own.flatMap(({ schemas }) => [...schemas])]),
    allOf: own.map(({ demand }) => demand),
    ...(rest && others.some((one) => one.rest) && { additionalProperties: rest }),
  };
}

function keysOf(parameter: Parameter, all: readonly Alternative[]): Keys {
  const { name, schema, serialization, required: isRequired } = parameter;
  const alternatives = all.filter(({ family }) => family !== 'null');
  const style = styleOf(serialization, alternatives);
  const [first] = alternatives;
  const isPlain =
    alternatives.length === 1 &&
    !!first &&
    rulesOf(first).length === 0 &&
    !first.parts.some((part) => part.minProperties ?? part.maxProperties ?? part.patternProperties);
  const isDeep = style === 'deepObject' && isPlain;
  const isSpread =
    /^(form|cookie), exploded$/.test(style) ||
    (style === 'form' && serialization.kind === 'content');
  if (!first || !(isSpread || isDeep) || alternatives.some(({ family }) => family !== 'object'))
    return {
      isObject: false,
      schemas: new Map([[name, schema]]),
      serialization,
      demand: isRequired ? { required: [name] } : {},
    };

  const spell = (key: string): string => (isDeep ? `${name}[${key}]` : key);
  const keys = [...new Set(alternatives.flatMap((one) => [...visibleNames(one)]))];
  const others = demandsOn(first.nodes, { patterns: [] });
  const taken = alternativesOf(others);
  const takesOthers = !isDeep && taken.length > 0 && (keys.length === 0 || !isAnything(taken));
  const required = first.nodes.flatMap(requiredBy).map(spell);
  const isGiven = { anyOf: keys.map((key) => ({ required: [spell(key)] })) };
  const whole = isPlain ? { required } : schema;
  const needsAKey = keys.length > 0 && !takesOthers && !(isPlain && required.length > 0);
  return {
    isObject: true,
    schemas: new Map(
      keys.map((key) => [
        spell(key),
        alternatives.length > 1 ? {} : allOf(demandsOn(first.nodes, key)),
      ]),
    ),
    serialization: EXPLODED_FORM,
    demand: isRequired
      ? { allOf: [whole, needsAKey ? isGiven : {}] }
      : isPlain
        ? {
            ...(required.length > 0 && {
              dependentRequired: Object.fromEntries(keys.map((key) => [spell(key), required])),
            }),
          }
        : { if: isGiven, then: schema },
    rest: takesOthers ? allOf(others) : undefined,
  };
}

function allOf(nodes: readonly Node[]): Schema {
  const schemas = nodes.map(({ schema }) => schema as Schema);
  return schemas.length === 1 ? (schemas[0] as Schema) : { allOf: schemas };
}
