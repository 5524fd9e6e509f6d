import { ANY, NEVER } from './graph.ts';
import { ANY_KIND, KIND } from './kinds.ts';
import type { Compiler, Node } from './node.ts';
import type { Discriminator, Schema } from './schema.ts';

export interface Union {
  readonly branches: readonly Node[];
  readonly isExclusive: boolean;
  readonly discriminator: Discriminator | undefined;
  /** The branch that the discriminator selects, if there is one and it does. */
  select(value: unknown): Node | undefined;
}

/** An `if`, or a key on which something depends. */
export interface Condition {
  readonly test: Node;
  readonly then: Node;
  readonly otherwise: Node;
}

/** An `unevaluated…` keyword. */
export interface Leftover {
  readonly isOfItems: boolean;
  /** The schema that has the keyword, which sees what this evaluates. */
  readonly owner: Schema;
  readonly scope: Node;
  readonly node: Node;
}

export interface Containment {
  readonly node: Node;
  readonly least: number;
  readonly most: number;
}

/** The keywords of a node where what applies depends on the value. */
export interface Logic {
  readonly unions: Union[];
  readonly conditions: Condition[];
  readonly exclusions: Node[];
  readonly containments: Containment[];
  readonly leftovers: Leftover[];
  readonly keyRules: Node[];
}

/** With the kinds of value that each bears on. */
export const LOGIC_KEYWORDS: ReadonlyMap<string, number> = new Map([
  ...['oneOf', 'anyOf', 'not', 'if', 'discriminator'].map((name) => [name, ANY_KIND] as const),
  ['contains', KIND.array],
  ['unevaluatedItems', KIND.array],
  ['unevaluatedProperties', KIND.object],
  ['propertyNames', KIND.object],
  ['dependentRequired', KIND.object],
  ['dependentSchemas', KIND.object],
]);

export function logicOf(
  parts: readonly Schema[],
  compiler: Compiler,
  hiddenNames: () => ReadonlySet<string>,
): Logic {
  const logic: Logic = {
    unions: [],
    conditions: [],
    exclusions: [],
    containments: [],
    leftovers: [],
    keyRules: [],
  };
  let hidden: ReadonlySet<string> | undefined;
  const alone = (schema: Schema): Node => compiler.nodeOf(schema);
  const inPlace = (schema: Schema = ANY): Node =>
    compiler.nodeOf(schema, (hidden ??= hiddenNames()));

  function addUnion(list: readonly Schema[], isExclusive: boolean, by?: Discriminator): void {
    const selected = new Map<Schema, Node>();
    let branches: Node[] | undefined;
    logic.unions.push({
      // A discriminator leads to one of what may be thousands.
      get branches() {
        return (branches ??= list.map((branch) => inPlace(branch)));
      },
      isExclusive,
      discriminator: by,
      select(value) {
        const branch = by && compiler.graph.select(by, value);
        if (branch && !selected.has(branch)) selected.set(branch, inPlace(branch));
        return branch && selected.get(branch);
      },
    });
  }

  function addDependent(key: string, schema: Schema): void {
    const test = alone({ type: 'object', required: [key] });
    logic.conditions.push({ test, then: inPlace(schema), otherwise: alone(ANY) });
  }

  for (const part of parts) {
    if (part.oneOf ?? part.discriminator) addUnion(part.oneOf ?? [], true, part.discriminator);
    if (part.anyOf) addUnion(part.anyOf, false);
    if (part.not) logic.exclusions.push(alone(part.not));
    if (part.propertyNames) logic.keyRules.push(alone(part.propertyNames));
    if (part.if)
      logic.conditions.push({
        test: alone(part.if),
        then: inPlace(part.then),
        otherwise: inPlace(part.else),
      });
    for (const [key, required] of Object.entries(part.dependentRequired ?? {}))
      addDependent(key, { required });
    for (const [key, schema] of Object.entries(part.dependentSchemas ?? {}))
      addDependent(key, schema);
    if (part.contains) {
      const node = alone(part.contains);
      const least = node.mayBeHidden ? 0 : (part.minContains ?? 1);
      logic.containments.push({ node, least, most: part.maxContains ?? Infinity });
    }
    for (const isOfItems of [false, true]) {
      const rest = isOfItems ? part.unevaluatedItems : part.unevaluatedProperties;
      if (rest === undefined) continue;
      const node = alone(rest || NEVER);
      logic.leftovers.push({ isOfItems, owner: part, scope: inPlace(part), node });
    }
  }
  return logic;
}
