import type { ValueType } from '@gen/runtime/tables/table';
import { AS_TEXT, integer } from './catalog.ts';

const PLAIN = new Map<string, ValueType>([
  ['String', { kind: 'text' }],
  ['FixedString', { kind: 'text' }],
  ['Bool', { kind: 'boolean' }],
  ['UUID', { kind: 'uuid' }],
  ['Float32', { kind: 'float', bits: 32 }],
  ['Float64', { kind: 'float', bits: 64 }],
  ['Date', { kind: 'date', range: ['1970-01-01', '2149-06-06'] }],
  ['Date32', { kind: 'date', range: ['1900-01-01', '2299-12-31'] }],
  ['DateTime', { kind: 'instant', range: ['1970-01-01', '2106-02-07T06:28:15'] }],
  ...[
    'JSON',
    'Object',
    'Tuple',
    'Nested',
    'Variant',
    'Dynamic',
    'Point',
    'Ring',
    'Polygon',
    'MultiPolygon',
    'LineString',
    'MultiLineString',
  ].map((name) => [name, { kind: 'json' }] as const),
]);

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

/** Reads a type as `system.columns` writes it, such as `Array(Nullable(Decimal(10, 2)))`. */
export function clickhouseType(written: string): ValueType {
  const [name = ''] = written.split('(', 1);
  const given = argumentsIn(written);
  const [first = '', second = ''] = given;
  const [, unsigned, bits] = /^(U?)Int(\d+)$/.exec(name) ?? [];
  if (bits) return integer(Number(bits), unsigned === 'U');
  switch (name) {
    case 'Nullable':
      return { ...clickhouseType(first), nullable: true };
    case 'LowCardinality':
      return clickhouseType(first);
    case 'SimpleAggregateFunction':
      return clickhouseType(second);
    case 'Array':
      return { kind: 'array', item: clickhouseType(first) };
    case 'Map':
      return { kind: 'map', item: clickhouseType(second) };
    case 'Decimal':
      return { kind: 'decimal', precision: Number(first), scale: Number(second) };
    case 'DateTime64':
      return {
        kind: 'instant',
        scale: Number(first),
        range: ['1900-01-01', first === '9' ? '2262-04-11T23:47:15' : '2299-12-31'],
      };
    case 'Enum8':
    case 'Enum16':
      // They are listed in the order of their numbers.
      return {
        kind: 'enum',
        values: given.map((one) =>
          one
            .slice(1, one.lastIndexOf("'"))
            .replace(/\\(.)/gs, (_, sign: string) => ESCAPES[sign] ?? sign),
        ),
      };
    default:
      return PLAIN.get(name) ?? AS_TEXT;
  }
}

/** What the commas separate within the first brackets. */
export function argumentsIn(call: string): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of call.matchAll(/'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|[(),]/gs)) {
    if (token === '(' && depth++ === 0) from = index + 1;
    if (token === ')') depth--;
    if ((token === ',' && depth === 1) || (token === ')' && depth === 0)) {
      parts.push(call.slice(from, index).trim());
      from = index + 1;
      if (depth === 0) break;
    }
  }
  return parts.filter(Boolean);
}
