import type { SchemaGraph } from './graph.ts';
import { NO_NAMES, Node, type Compiler } from './node.ts';
import { Run } from './run.ts';
import type { Direction, Schema } from './schema.ts';

export type Check = (value: unknown) => boolean;

/** Checks values against schemas, for one direction. Each is compiled when a value first reaches it. */
export class Validator implements Compiler {
  readonly graph: SchemaGraph;
  readonly direction: Direction;
  readonly #nodes = new WeakMap<Schema, Node>();
  readonly #nodesAmidHidden = new WeakMap<Schema, Map<string, Node>>();

  constructor(graph: SchemaGraph, direction: Direction) {
    this.graph = graph;
    this.direction = direction;
  }

  readonly checkOf = (schema: Schema): Check => {
    const node = this.nodeOf(schema);
    return (value) => new Run().fits(node, value);
  };

  /** For many questions about the parts of one value, which together cost no more than one. */
  inquiry(): (schema: Schema, part: unknown) => boolean {
    const run = new Run();
    return (schema, part) => run.fits(this.nodeOf(schema), part);
  }

  nodeOf(written: Schema, hidden: ReadonlySet<string> = NO_NAMES): Node {
    if (hidden.size === 0) {
      let node = this.#nodes.get(written);
      if (node) return node;
      const schema = this.graph.resolve(written);
      node = this.#nodes.get(schema) ?? new Node(this, schema, hidden);
      this.#nodes.set(schema, node).set(written, node);
      return node;
    }
    const schema = this.graph.resolve(written);
    const key = JSON.stringify([...hidden].sort());
    const variants = this.#nodesAmidHidden.get(schema) ?? new Map<string, Node>();
    const node = variants.get(key) ?? new Node(this, schema, hidden);
    this.#nodesAmidHidden.set(schema, variants.set(key, node));
    return node;
  }
}
