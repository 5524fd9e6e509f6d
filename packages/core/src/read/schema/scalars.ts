import type { Json } from '../../base/ir/common.ts';
import type { JsonType } from '../../base/ir/schema.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readText, reportKind } from '../fields/fields.ts';
import { isJson } from '../fields/media-type.ts';
import type { Cursor } from '../parse/cursor.ts';
import { hasLegacySchemas } from '../upgrade/version.ts';
import { convertTo, hasType, typesOf } from './inspect.ts';
import { portablePattern } from './pattern.ts';
import type { OpenSchema } from './schema-set.ts';

const JSON_TYPES: readonly JsonType[] = [
  'string',
  'integer',
  'number',
  'boolean',
  'array',
  'object',
  'null',
];
const SYNONYMS: readonly [RegExp, JsonType][] = [
  [/^(u?int\d*|long)$/, 'integer'],
  [/^(float\d*|double|decimal|numeric)$/, 'number'],
  [/^bool$/, 'boolean'],
  [/^(str|text|date|date-?time|uuid)$/, 'string'],
  [/^list$/, 'array'],
  [/^(dict|map)$/, 'object'],
];
const NUMBER_FORMAT = /^(u?int(8|16|32|64)|float|double)$/;
const SIZED_INTEGER = /^u?int(8|16|32|64)$/;
const STRING_FORMAT =
  /^(date|date-time|time|duration|uuid|email|uri|url|ipv4|ipv6|hostname|byte|binary)$/;

/** Reads `type`, `format`, `enum`, `const`, `pattern` and the content keywords. */
export function readScalarKeywords(schema: OpenSchema, at: Cursor, context: DocumentContext): void {
  readType(schema, at, context);
  readFormat(schema, at, context);
  readEnum(schema, at, context);
  readConst(schema, at, context);
  const written = readText(at, 'pattern', context);
  const pattern =
    written === undefined
      ? undefined
      : portablePattern(written, at.get('pattern'), context.reporter);
  if (pattern !== undefined) schema.pattern = pattern;
}

function readType(schema: OpenSchema, at: Cursor, { reporter }: DocumentContext): void {
  const written = at.peek('type');
  if (JSON_TYPES.includes(written as JsonType)) schema.type = written as JsonType;
  if (written === undefined || schema.type) return;
  const types = new Set<JsonType>();
  for (const entry of Array.isArray(written) ? (written as unknown[]) : [written]) {
    // Unquoted in YAML, the type `null` is a null.
    const word = typeof entry === 'string' ? entry : JSON.stringify(entry);
    const lower = word.normalize('NFKC').trim().toLowerCase();
    const type =
      lower === 'file'
        ? 'string'
        : (JSON_TYPES.find((known) => known === lower) ??
          SYNONYMS.find(([pattern]) => pattern.test(lower))?.[1]);
    if (lower === 'file') schema.format = 'binary';
    else if (type !== word) {
      reporter.report(
        'unknown-type',
        at.get('type'),
        `"${word}" is no JSON type, so ${type ? `${type} is used` : 'any value is accepted'}.`,
      );
    }
    if (!type) return;
    types.add(type);
  }
  if (types.size > 0) schema.type = types.size === 1 ? ([...types][0] as JsonType) : [...types];
}

function readFormat(schema: OpenSchema, at: Cursor, context: DocumentContext): void {
  const mediaType = readText(at, 'contentMediaType', context);
  const encoding = readText(at, 'contentEncoding', context);
  if (mediaType !== undefined) schema.contentMediaType = mediaType;
  if (encoding !== undefined) schema.contentEncoding = encoding;
  const isRaw = encoding === undefined || encoding === 'binary';
  const isFile =
    mediaType !== undefined &&
    isRaw &&
    !isJson(mediaType) &&
    (schema.type === undefined || !mediaType.startsWith('text/'));

  const format =
    schema.format ?? readText(at, 'format', context) ?? (isFile ? 'binary' : undefined);
  if (format === undefined) return;
  const types = typesOf(schema);
  const fits = !types || fitsType(format, types);
  const isDigits = !fits && types.includes('string') && SIZED_INTEGER.test(format);
  if (fits || isDigits) schema.format = format;
  if (fits) return;
  context.reporter.report(
    'format-mismatch',
    at.get('format'),
    isDigits
      ? `The format ${format} is one of numbers, so the string must hold the digits of one.`
      : `The format ${format} does not fit the type ${types.join(' or ')}, so it is ignored.`,
  );
}

/** Whether a format has integers that a double can't hold. */
export function isWideInteger(format: string | undefined): boolean {
  return format === 'int64' || format === 'uint64';
}

/** The format of a scalar's type. An integer that is written as a string is checked, but stays plain text. */
export function formatOfType(scalar: string, format: string | undefined): string | undefined {
  return scalar === 'string' && SIZED_INTEGER.test(format ?? '') ? undefined : format;
}

export function fitsType(format: string, types: readonly JsonType[]): boolean {
  const isNumeric = types.includes('integer') || types.includes('number');
  return (
    (isNumeric || !NUMBER_FORMAT.test(format)) &&
    (types.includes('string') || !STRING_FORMAT.test(format))
  );
}

function readConst(schema: OpenSchema, at: Cursor, { reporter }: DocumentContext): void {
  const written = at.peek('const') as Json | undefined;
  if (written === undefined) return;
  const types = typesOf(schema);
  schema.const = (types && convertTo(types, written)) ?? written;
  if (schema.const !== written)
    reporter.report(
      'enum-mismatch',
      at.get('const'),
      `This value is taken as being of type ${types?.join(' or ')}.`,
    );
}

function readEnum(schema: OpenSchema, at: Cursor, context: DocumentContext): void {
  const written = at.peek('enum');
  if (written === undefined) return;
  if (!Array.isArray(written) || (written.length === 0 && hasLegacySchemas(context.version))) {
    reportKind(at.get('enum'), 'a list of values', context);
    return;
  }
  const values = written as Json[];
  const types = typesOf(schema);
  schema.enum = values;
  if (!types || values.every((value) => hasType(value, types))) return;

  const warn = (message: string): void =>
    context.reporter.report('enum-mismatch', at.get('enum'), message);
  const isNullable = at.peek('nullable') === true || at.peek('x-nullable') === true;
  if (values.includes(null) && !types.includes('null')) {
    if (!isNullable)
      warn('The enum lists null, so null is accepted though the type does not say so.');
    schema.type = [...types, 'null'];
  }
  const converted = values.map((value) =>
    value === null ? null : (convertTo(types, value) ?? value),
  );
  if (converted.some((value, index) => value !== values[index]))
    warn(`These values are taken as being of type ${types.join(' or ')}.`);
  schema.enum = [...new Set(converted)];
  // On an array the values are meant for its items, where reading the items puts them.
  if (
    !types.includes('array') &&
    !converted.some((value) => value !== null && hasType(value, types)) &&
    converted.some((value) => value !== null)
  ) {
    warn(`None of these values is of type ${types.join(' or ')}, so the type is ignored.`);
    delete schema.type;
  }
}
