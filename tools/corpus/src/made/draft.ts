import { setOwn, type Fields } from '@gen/runtime/data';
import type { Dice } from './dice.ts';
import { SCHEMA_NAMES, TEXTS } from './words.ts';

export const VERSIONS = ['2.0', '3.0.3', '3.1.0', '3.2.0'] as const;
export type Version = (typeof VERSIONS)[number];

/** A schema, with a value that shows that it can be satisfied. */
export interface Made {
  readonly schema: Fields;
  readonly value: unknown;
  /** The names of its properties, if it is an object to which others may be added. */
  readonly keys?: readonly string[];
}

export const OTHER_FILE = 'common/parts.json';
const SWAGGER_SECTIONS: Readonly<Record<string, string>> = { schemas: 'definitions' };

/** A description that is being made. */
export class Draft {
  readonly dice: Dice;
  readonly version: Version;
  /** By section, then by name. */
  readonly components: Record<string, Fields> = {};
  /** What lies in the other file. */
  readonly elsewhere: Fields = {};
  /** The named schemas that are complete. */
  readonly models: Map<string, Made> = new Map();
  /** The names of schemas that will exist, and that anything optional may refer to. */
  readonly promised: string[] = [];
  /** References to schemas with children. A named schema that wraps one in `allOf` is another child. */
  readonly parents: Set<unknown> = new Set();
  readonly #names = new Set<string>();

  constructor(dice: Dice, version: Version) {
    this.dice = dice;
    this.version = version;
  }

  since(version: Version): boolean {
    return this.version >= version;
  }

  freshName(): string {
    const wanted = this.dice.pick(SCHEMA_NAMES);
    const name = this.#names.has(wanted) ? `${wanted}${this.#names.size}` : wanted;
    return this.#names.size < this.#names.add(name).size ? name : this.freshName();
  }

  sectionOf(section: string): string {
    return this.since('3.0.3') ? section : (SWAGGER_SECTIONS[section] ?? section);
  }

  pointerTo(name: string, section: string = 'schemas'): string {
    return `#/${this.since('3.0.3') ? 'components/' : ''}${this.sectionOf(section)}/${name}`;
  }

  /** Makes a component of `value`, and gives a reference to it. */
  put(section: string, value: unknown, name: string = this.freshName()): { $ref: string } {
    setOwn((this.components[this.sectionOf(section)] ??= {}), name, value);
    return { $ref: this.pointerTo(name, section) };
  }

  /** `value` itself, or now and then a reference to it. */
  inlineOrNot(section: string, value: Fields): Fields {
    return this.dice.chance(0.25) ? this.put(section, value) : value;
  }

  /** The same schema, by reference. */
  define(made: Made, name: string = this.freshName()): Made {
    this.models.set(name, made);
    return { ...made, schema: this.put('schemas', made.schema, name) };
  }

  /** A reference that may lead back to where it stands. No value is known for it yet. */
  recursion(): Fields {
    return { $ref: this.pointerTo(this.dice.pick(this.promised)) };
  }

  /** A schema with further keywords, which can't stand beside a `$ref` in every version. */
  extend(schema: Fields, keywords: Fields): Fields {
    const wraps = '$ref' in schema && (!this.since('3.1.0') || this.dice.chance(0.3));
    return { ...(wraps ? { allOf: [schema] } : schema), ...keywords };
  }

  constant(value: unknown): Fields {
    return this.since('3.1.0') && this.dice.chance(0.6) ? { const: value } : { enum: [value] };
  }

  docs(): Fields {
    return { ...this.dice.maybe(0.2, () => ({ description: this.dice.pick(TEXTS) })) };
  }
}
