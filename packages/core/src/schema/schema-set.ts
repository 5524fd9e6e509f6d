import type { Docs } from '../ir/common.ts';
import type { Schema } from '../ir/schema.ts';
import type { Cursor } from '../load/cursor.ts';
import { pascalCase, startWithLetter } from '../names/casing.ts';
import { NameTable } from '../names/table.ts';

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

/** Every schema of a description, and the names of those that have one. */
export class SchemaSet {
  readonly names: NameTable = new NameTable();
  readonly origins: Map<Schema, Origin> = new Map();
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
    this.origins.set(schema, { ...this.originOf(like), docs: {}, ...changes });
    return schema;
  }

  definitionOf(schema: Schema): Definition | undefined {
    return this.#bySchema.get(schema);
  }

  /** What a `$ref` leads to. */
  targetOf(reference: string | undefined): Definition | undefined {
    return reference === undefined ? undefined : this.#byReference.get(reference);
  }

  originOf(schema: Schema): Origin {
    const origin = this.origins.get(schema);
    if (!origin) throw new Error('A schema was made without an origin.');
    return origin;
  }
}

export function referenceTo({ id }: Pick<Definition, 'id'>): string {
  return PREFIX + id;
}
