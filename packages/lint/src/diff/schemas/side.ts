import type { Api, Place, Schema } from '@gen/core';
import { SchemaGraph } from '@gen/runtime/schema/graph';
import { NO_NAMES, type Node } from '@gen/runtime/schema/node';
import { Run } from '@gen/runtime/schema/run';
import type { Direction, Schema as EngineSchema } from '@gen/runtime/schema/schema';
import { Validator } from '@gen/runtime/schema/validator';

const DEFINITIONS = '#/$defs/';

/** One of the two descriptions. */
export interface Description {
  readonly api: Api;
  readonly placeOf: (schema: Schema) => Place | undefined;
  /** Its main file, as places name it. */
  readonly file: string;
}

interface Origin {
  readonly id: number;
  readonly side: Side;
  /** The properties that the schemas around it keep from travelling. */
  readonly hidden: ReadonlySet<string>;
}

const origins = new WeakMap<Node, Origin>();
let nextId = 0;

/** A description's schemas, as a server compiles them for one direction. */
export class Side extends Validator {
  constructor(schemas: Api['schemas'], direction: Direction) {
    const named = Object.entries(schemas).map(([id, one]) => [DEFINITIONS + id, one] as const);
    super(new SchemaGraph(Object.fromEntries(named)), direction);
  }

  override nodeOf(schema: EngineSchema, hidden: ReadonlySet<string> = NO_NAMES): Node {
    const node = super.nodeOf(schema, hidden);
    if (!origins.has(node)) origins.set(node, { id: nextId++, side: this, hidden });
    return node;
  }
}

export function originOf(node: Node): Origin {
  return origins.get(node) as Origin;
}

/** The same for the same nodes, in any order. */
export function keyOf(nodes: readonly Node[]): string {
  return [...new Set(nodes.map((node) => originOf(node).id))].sort().join();
}

/** The engine's schemas are the IR's, with `false` as a further spelling that the IR never uses. */
export function partsOf(nodes: readonly Node[]): Schema[] {
  return [...new Set(nodes.flatMap(({ parts }) => parts as Schema[]))];
}

export function fits(node: Node, value: unknown): boolean {
  return new Run().fits(node, value);
}

/** The values that `enum` and `const` leave to choose from, if there is either. */
export function listedIn(parts: readonly Schema[]): readonly unknown[] | undefined {
  const part = parts.find((one) => one.const !== undefined) ?? parts.find((one) => one.enum);
  return part?.const === undefined ? part?.enum : [part.const];
}
