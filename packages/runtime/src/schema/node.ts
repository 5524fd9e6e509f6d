import { getOwn } from '../data.ts';
import { patternOf, type Pattern } from '../pattern/pattern.ts';
import { assertionsOf, type Assertion, type Means } from './assertions.ts';
import { itemSchema, NEVER, typesOf, type SchemaGraph } from './graph.ts';
import { ANY_KIND, KIND, kindOf, kindsOf } from './kinds.ts';
import { LOGIC_KEYWORDS, logicOf, type Logic } from './logic.ts';
import type { Direction, Schema } from './schema.ts';

/** What makes nodes, for one direction. */
export interface Compiler {
  readonly graph: SchemaGraph;
  readonly direction: Direction;
  /** `hidden` has the properties that schemas around this one, for the same value, hide. */
  nodeOf(schema: Schema, hidden?: ReadonlySet<string>): Node;
}

/** What applies to one property or item. */
export interface Slot {
  readonly nodes: readonly Node[];
  /** Whether it has a declaration of its own, as opposed to a rule for whatever else there is. */
  readonly isDeclared: boolean;
  /** What is hidden does not travel, so nothing is demanded of it. */
  readonly isHidden: boolean;
  readonly isRequired?: boolean;
}

const MEMBER_KEYWORDS = new Map<string, number>([
  ['items', KIND.array],
  ['prefixItems', KIND.array],
  ['required', KIND.object],
  ['properties', KIND.object],
  ['patternProperties', KIND.object],
  ['additionalProperties', KIND.object],
]);

export const NO_NAMES: ReadonlySet<string> = new Set();

/**
 * A schema in the form that checking, explaining and shaping all work from: with its `$ref`s and
 * `allOf`s laid flat. What lies below it is compiled when a value first gets there.
 */
export class Node {
  readonly schema: Schema;
  readonly parts: readonly Schema[];
  readonly kinds: number = ANY_KIND;
  /** Those of them that its `enum` and `const` leave possible. */
  readonly possibleKinds: number = ANY_KIND;
  /** The kinds of value for which there is more to do than `assertions`. */
  readonly deepKinds: number = 0;
  /** Whether `logic` has anything in it. */
  readonly hasLogic: boolean = false;
  readonly assertions: readonly Assertion[];
  readonly required: readonly string[];
  /** Whether each value of it is hidden. */
  readonly isHidden: boolean;

  readonly #compiler: Compiler;
  readonly #hiddenAround: ReadonlySet<string>;
  readonly #patterns: [Schema, Pattern, Schema][] = [];
  readonly #prefixLength: number = 0;
  #declared: Map<string, Slot> | undefined;
  #undeclared: Slot | undefined;
  #items: Slot[] | undefined;
  #excuses: Map<string, boolean> | undefined;
  #logic: Logic | undefined;
  #mayBeHidden: boolean | undefined;

  constructor(compiler: Compiler, schema: Schema, hiddenAround: ReadonlySet<string>) {
    const { graph, direction } = compiler;
    this.#compiler = compiler;
    this.#hiddenAround = hiddenAround;
    this.schema = schema;
    this.parts = graph.flatten(schema);
    this.isHidden = graph.isHidden(schema, direction);

    const isBinary = this.parts.some(({ format }) => format === 'binary');
    const loses = (kind: number): boolean => this.#losesMembers(kind);
    const assertions: Assertion[] = [];
    let required: readonly string[] = [];
    for (const part of this.parts) {
      const types = typesOf(part);
      if (part.format === 'binary')
        this.kinds &= KIND.string | KIND.file | (types?.includes('null') === false ? 0 : KIND.null);
      else if (types) this.kinds &= kindsOf(types, isBinary);
      const listed = part.const === undefined ? part.enum : [part.const];
      if (listed) this.possibleKinds &= listed.reduce<number>((all, one) => all | kindOf(one), 0);
      assertions.push(...assertionsOf(part, loses));
      if (part.required) required = [...new Set([...required, ...part.required])];
      if (part.patternProperties)
        for (const [source, child] of Object.entries(part.patternProperties))
          this.#patterns.push([part, patternOf(source), child]);
      this.#prefixLength = Math.max(this.#prefixLength, part.prefixItems?.length ?? 0);
      for (const keyword in part) {
        this.deepKinds |= MEMBER_KEYWORDS.get(keyword) ?? LOGIC_KEYWORDS.get(keyword) ?? 0;
        this.hasLogic ||= LOGIC_KEYWORDS.has(keyword);
      }
    }
    this.assertions = assertions.sort((a, b) => a.stage - b.stage);
    this.required = required;
    this.possibleKinds &= this.kinds;
  }

  get logic(): Logic {
    return (this.#logic ??= logicOf(this.parts, this.#compiler, () => this.#hiddenNames()));
  }

  /** Whether any value of it is hidden. */
  get mayBeHidden(): boolean {
    const { graph, direction } = this.#compiler;
    return (this.#mayBeHidden ??= graph.mayBeHidden(this.schema, direction));
  }

  get judgesOtherKeys(): boolean {
    return this.#patterns.length > 0 || this.parts.some((part) => 'additionalProperties' in part);
  }

  /** The keys of a value that this schema names. */
  namesIn(fields: object): string[] {
    const declared = this.parts.flatMap(({ properties = {} }) => Object.keys(properties));
    return [...new Set([...declared, ...this.required])].filter((key) =>
      Object.hasOwn(fields, key),
    );
  }

  ofKey(key: string, means: Pick<Means, 'matches'>): Slot {
    const known = this.#declared?.get(key);
    if (known) return known;
    const isDeclared = this.parts.some(({ properties }) => getOwn(properties, key));
    const isRequired = this.required.includes(key);
    const isNamed = isDeclared || isRequired || this.#hiddenAround.has(key);
    if (!isNamed && this.#undeclared) return this.#undeclared;

    const matching = this.#patterns.filter(([, pattern]) =>
      // The description's own names cost a request nothing.
      isNamed ? pattern(key) : means.matches(pattern, key),
    );
    const schemas = this.parts.flatMap((part) => {
      const found = matching.filter(([owner]) => owner === part).map(([, , child]) => child);
      const named = getOwn(part.properties, key);
      if (named) found.push(named);
      const rest = part.additionalProperties;
      return found.length > 0 || rest === undefined ? found : [rest || NEVER];
    });
    const slot = this.#slotOf(schemas, isDeclared, this.#hiddenAround.has(key), isRequired);
    if (isNamed) (this.#declared ??= new Map<string, Slot>()).set(key, slot);
    else if (this.#patterns.length === 0) this.#undeclared = slot;
    return slot;
  }

  ofItem(index: number): Slot {
    const place = Math.min(index, this.#prefixLength);
    return ((this.#items ??= [])[place] ??= this.#slotOf(
      this.parts.flatMap((part) => itemSchema(part, place) ?? []),
      true,
      false,
      false,
    ));
  }

  /** Whether an item has a meaning by its position. */
  isPositional(index: number): boolean {
    return index < this.#prefixLength;
  }

  /** Whether a required property may be absent, since this schema or a branch of it hides that. */
  excuses(name: string): boolean {
    const { graph, direction } = this.#compiler;
    let isExcused = this.#excuses?.get(name);
    if (isExcused === undefined) {
      isExcused = this.#hiddenAround.has(name) || graph.mayHide(this.schema, name, direction);
      (this.#excuses ??= new Map<string, boolean>()).set(name, isExcused);
    }
    return isExcused;
  }

  #slotOf(
    schemas: readonly Schema[],
    isDeclared: boolean,
    isHidden: boolean,
    isRequired: boolean,
  ): Slot {
    const nodes = [...new Set(schemas.map((schema) => this.#compiler.nodeOf(schema)))];
    return {
      nodes,
      isDeclared,
      isHidden: isHidden || nodes.some((node) => node.isHidden),
      isRequired,
    };
  }

  /** One member of an `allOf` may hide a property that a branch elsewhere requires. */
  #hiddenNames(): ReadonlySet<string> {
    const { graph, direction } = this.#compiler;
    const own = graph
      .conjuncts(this.schema)
      .flatMap(({ properties = {} }) => Object.entries(properties))
      .filter(([, property]) => graph.isHidden(property, direction))
      .map(([name]) => name);
    return own.length === 0 ? this.#hiddenAround : new Set([...this.#hiddenAround, ...own]);
  }

  #losesMembers(kind: number): boolean {
    const { graph, direction } = this.#compiler;
    return this.parts
      .flatMap((part) =>
        kind === KIND.array
          ? [part.items, part.unevaluatedItems, part.contains]
          : [
              part.additionalProperties,
              part.unevaluatedProperties,
              ...Object.values(part.patternProperties ?? {}),
            ],
      )
      .some((member) => member && graph.mayBeHidden(member, direction));
  }
}
