import { NameTable } from '@gen/core';
import type { ValueType } from '@gen/runtime/tables/table';
import { boundsOf } from '@gen/runtime/tables/values';
import type { oas31 } from 'openapi3-ts';
import { schemaNameOf } from './names.ts';

export type Schema = oas31.SchemaObject;

const FORMATS: Partial<Record<ValueType['kind'], Schema>> = {
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date' },
  instant: { type: 'string', format: 'date-time' },
  local: { type: 'string', format: 'date-time-local', examples: ['2030-01-31T09:30:00'] },
  decimal: { type: 'string', format: 'decimal', examples: ['1'] },
  uuid: { type: 'string', format: 'uuid' },
  bytes: { type: 'string', format: 'byte' },
  json: {},
};

/** The named schemas of a description. */
export class Schemas {
  readonly all: Map<string, Schema> = new Map();
  readonly #names = new NameTable();
  readonly #shared = new Map<string, Schema>();

  /** A name that no other schema has. */
  claim(words: string): string {
    return this.#names.claim(schemaNameOf(words));
  }

  define(name: string, schema: Schema): Schema {
    this.all.set(name, schema);
    return { $ref: `#/components/schemas/${name}` };
  }

  /** A reference to a schema that is defined at its first use. */
  shared(words: string, schema: Schema): Schema {
    const key = words + JSON.stringify(schema);
    if (!this.#shared.has(key)) this.#shared.set(key, this.define(this.claim(words), schema));
    return { ...this.#shared.get(key) };
  }

  /** The schema of a value in a row. `name` is for an enum. */
  of(type: ValueType, name: string): Schema {
    const schema = this.present(type, name);
    if (!type.nullable || Object.keys(schema).length === 0) return schema;
    return schema.type
      ? { ...schema, type: [schema.type, 'null'].flat() as oas31.SchemaObjectType[] }
      : { anyOf: [schema, { type: 'null' }] };
  }

  /** The same without null, as a filter takes it. */
  present(type: ValueType, name: string): Schema {
    const { kind, item, values = [] } = type;
    if (item)
      return kind === 'map'
        ? { type: 'object', additionalProperties: this.of(item, name) }
        : { type: 'array', items: this.of(item, name) };
    if (kind === 'integer') return integerOf(type);
    if (kind === 'enum') return this.shared(name, { type: 'string', enum: [...values] });
    if (kind === 'any') return { type: ['string', 'number'] };
    if (kind !== 'float') return { ...(FORMATS[kind] ?? { type: 'string' }) };
    return this.shared('Real', {
      description: 'A number, or the name of one that JSON lacks.',
      anyOf: [
        { type: 'number' },
        this.shared('NotFinite', { type: 'string', enum: ['NaN', 'Infinity', '-Infinity'] }),
      ],
      examples: [1.5],
    });
  }
}

function integerOf(type: ValueType): Schema {
  const { bits = 64, unsigned, quoted } = type;
  if (quoted)
    return { type: 'string', pattern: unsigned ? '^[0-9]+$' : '^-?[0-9]+$', examples: ['1'] };
  if (bits === 64 || (bits === 32 && !unsigned))
    return { type: 'integer', format: `${unsigned ? 'u' : ''}int${bits}` };
  const [minimum, maximum] = boundsOf(type).map(Number) as [number, number];
  return { type: 'integer', minimum, maximum };
}
