import type { Docs } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { pascalCase, startWithLetter } from '../../base/names/casing.ts';
import { NameTable } from '../../base/names/table.ts';
import type { Cursor } from '../parse/cursor.ts';

/** A schema that is still being built or mended. */
export type OpenSchema = { -readonly [Keyword in keyof Schema]: Schema[Keyword] };

/** What a schema's types need and its validation does not. */
export interface Origin {
  readonly at: Cursor;
  /** The words to name it by, should it need a name. */
  readonly label: string;
  readonly docs: Docs;
}

/** A schema with a name. */
export interface Definition {
  readonly id: string;
  /** Its key among the components, which is also its implicit discriminator value. */
  readonly key: string | undefined;
  readonly origin: 'declared' | 'inline';
  readonly schema: OpenSchema;
}

const PREFIX = '#/$defs/';

export function typeName(label: string): string {
  return startWithLetter(pascalCase(label), 'Model');
}

class Passthrough {
  constructor(target: object) {
    return target;
  }
}

/**
 * Keeps a schema's origin in a private field of that schema, which stays plain data to everyone
 * else. A map from all schemas of a large description would be several times slower.
 */
class WithOrigin extends Passthrough {
  readonly #origin: Origin;

  constructor(schema: Schema, origin: Origin) {
    super(schema);
    this.#origin = origin;
  }

  static of(schema: Schema): Origin {
    return (schema as WithOrigin).#origin;
  }
}

/** Every schema of a description, and the names of those that have one. */
export class SchemaSet {
  readonly names: NameTable = new NameTable();
  /** The schemas that may still need mending, which is all but the plain scalars. */
  readonly unsettled: OpenSchema[] = [];
  /** The unions that have taken their members' parent's discriminator, with their branches as written. */
  readonly followers: Map<Schema, readonly Schema[]> = new Map();
  readonly #byReference = new Map<string, Definition>();
  readonly #bySchema = new Map<Schema, Definition>();

  get definitions(): Definition[] {
    return [...this.#bySchema.values()];
  }

  add(definition: Definition): Definition {
    this.#byReference.set(referenceTo(definition), definition);
    this.#bySchema.set(definition.schema, definition);
    return definition;
  }

  /** Gives a schema a name after its place, unless it has one. */
  define(schema: Schema): Definition {
    const known = this.definitionOf(schema);
    return (
      known ??
      this.add({
        id: this.names.claim(typeName(this.originOf(schema).label)),
        key: undefined,
        origin: 'inline',
        schema,
      })
    );
  }

  /** Registers a schema that Gen made up, as standing where `like` does. */
  derive(schema: OpenSchema, like: Schema, changes: Partial<Origin> = {}): OpenSchema {
    this.register(schema, { ...this.originOf(like), docs: {}, ...changes });
    return schema;
  }

  definitionOf(schema: Schema): Definition | undefined {
    return this.#bySchema.get(schema);
  }

  /** What a `$ref` leads to. */
  targetOf(reference: string | undefined): Definition | undefined {
    return reference === undefined ? undefined : this.#byReference.get(reference);
  }

  register(schema: OpenSchema, origin: Origin): void {
    this.setOrigin(schema, origin);
    this.unsettled.push(schema);
  }

  setOrigin(schema: Schema, origin: Origin): void {
    new WithOrigin(schema, origin);
  }

  originOf(schema: Schema): Origin {
    return WithOrigin.of(schema);
  }
}

export function referenceTo({ id }: Pick<Definition, 'id'>): string {
  return PREFIX + id;
}
