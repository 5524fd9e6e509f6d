import type { ValueType } from '@gen/runtime/tables/table';
import { AS_TEXT, integer, type FoundType } from './catalog.ts';

export interface TypeRow {
  readonly id: string;
  readonly name: string;
  /** `d` for a domain, and `e` for an enum. */
  readonly kind: string;
  readonly base: string;
  readonly modifier: number;
  readonly item: string | null;
  readonly labels: string[] | null;
  readonly comment: string | null;
  readonly isBuiltIn: boolean;
  readonly isRequired: boolean;
  /** Whether it is on the search path, as its operators must be. */
  readonly isVisible: boolean;
}

const BUILT_IN = new Map<string, ValueType>([
  ['int2', integer(16)],
  ['int4', integer(32)],
  ['int8', integer(64)],
  ['oid', integer(32, true)],
  ['float4', { kind: 'float', bits: 32 }],
  ['float8', { kind: 'float', bits: 64 }],
  ['money', { kind: 'decimal', cast: 'numeric' }],
  ['bool', { kind: 'boolean' }],
  ['date', { kind: 'date' }],
  ['timestamptz', { kind: 'instant' }],
  ['timestamp', { kind: 'local' }],
  ['uuid', { kind: 'uuid' }],
  ['bytea', { kind: 'bytes' }],
  ...['json', 'jsonb'].map((name) => [name, { kind: 'json', cast: 'jsonb' }] as const),
  ...['text', 'varchar', 'bpchar'].map((name) => [name, { kind: 'text' }] as const),
  ...['time', 'timetz', 'interval', 'inet', 'cidr', 'macaddr', 'macaddr8', 'pg_lsn'].map(
    (name) => [name, { kind: 'native' }] as const,
  ),
]);

const OF_EXTENSIONS = new Map<string, ValueType>([
  ['citext', { kind: 'text' }],
  ['hstore', { kind: 'map', item: { kind: 'text', nullable: true } }],
]);

export function postgresType(
  { type: id, modifier, dimensions = 1 }: { type: string; modifier: number; dimensions?: number },
  types: ReadonlyMap<string, TypeRow>,
): FoundType {
  const type = types.get(id);
  if (!type) return AS_TEXT;
  if (type.kind === 'd') {
    const base = postgresType({ type: type.base, modifier: type.modifier }, types);
    // PostgreSQL has no operator for a domain over an enum.
    return base.kind === 'enum' ? { ...base, cast: 'text' } : base;
  }
  if (type.item !== null) {
    const { enumName, ...own } = postgresType({ type: type.item, modifier }, types);
    const inner =
      dimensions > 1
        ? postgresType({ type: id, modifier, dimensions: dimensions - 1 }, types)
        : undefined;
    const { enumName: _name, ...item } = inner ?? { ...(own.item ? AS_TEXT : own), nullable: true };
    return { kind: 'array', item, enumName };
  }
  if (type.labels) return { kind: 'enum', values: type.labels, enumName: type.name };
  if (!type.isBuiltIn)
    return (type.isVisible ? OF_EXTENSIONS.get(type.name) : undefined) ?? AS_TEXT;
  return type.name === 'numeric' ? decimalOf(modifier) : (BUILT_IN.get(type.name) ?? AS_TEXT);
}

/** The modifier packs both numbers. The scale has 11 bits, and may be negative. */
function decimalOf(modifier: number): ValueType {
  if (modifier < 0) return { kind: 'decimal' };
  const packed = modifier - 4;
  return { kind: 'decimal', precision: packed >> 16, scale: ((packed & 0x7ff) ^ 0x400) - 0x400 };
}
