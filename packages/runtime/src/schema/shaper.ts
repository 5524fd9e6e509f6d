import { conceal } from './conceal.ts';
import { defaultFiller } from './defaults.ts';
import type { Node } from './node.ts';
import { reachTest } from './reach.ts';
import { Run } from './run.ts';
import type { Schema } from './schema.ts';
import type { Validator } from './validator.ts';

/**
 * Removes what does not travel in the validator's direction, at any depth, and can fill in defaults.
 * It copies what it changes, so a handler's own objects stay as they are.
 */
export class Shaper {
  readonly #validator: Validator;
  readonly #holdsHidden: (node: Node) => boolean;
  readonly #holdsDefault: (node: Node) => boolean;
  readonly #fill: ReturnType<typeof defaultFiller>;

  constructor(validator: Validator, { defaults }: { defaults: boolean }) {
    const { graph, direction } = validator;
    const mark = direction === 'request' ? 'readOnly' : 'writeOnly';
    const reachesMark = reachTest(graph, (schema) => schema[mark] === true);
    const reachesDefault = reachTest(graph, (schema) => schema.default !== undefined);
    this.#validator = validator;
    this.#holdsHidden = ({ schema }) => reachesMark(schema);
    this.#holdsDefault = ({ schema }) => defaults && reachesDefault(schema);
    this.#fill = defaultFiller(graph, this.#holdsDefault);
  }

  shape(schema: Schema, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const node = this.#validator.nodeOf(schema);
    if (!this.#holdsHidden(node) && !this.#holdsDefault(node)) return value;
    // Defaults come first, since what is hidden may be what tells branches apart.
    const filled = this.#fill(new Run(), node, value);
    return conceal(new Run(true), node, filled, this.#holdsHidden);
  }
}
