// Fields that are misspelt, misplaced or of another version. Only those that bear on the wire are reported.
import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import type { Cursor } from '../parse/cursor.ts';
import { METHODS } from '../walk/structure.ts';

type Kind = 'document' | 'pathItem' | 'operation' | 'parameter' | 'body' | 'response' | 'media';

interface Vocabulary {
  /** What Gen reads here, and so what an unknown field may be a misspelling of. */
  readonly read: readonly string[];
  /** What means something elsewhere, with a way to mend it. */
  readonly elsewhere: ReadonlyMap<string, string>;
}

const words = (text: string): string[] => text.split(' ');
const vocabulary = (read: string, elsewhere: Record<string, string> = {}): Vocabulary => ({
  read: words(read),
  elsewhere: new Map(
    Object.entries(elsewhere).flatMap(([keys, hint]) => words(keys).map((key) => [key, hint])),
  ),
});

/** Valid fields that are spelt much like one that is read. */
const HARMLESS = new Set(words('description summary example examples items tags links name info'));
const CONSTRAINTS =
  'enum default format pattern minimum maximum minLength maxLength minItems maxItems items';
const SHAPE = 'type properties items allOf oneOf anyOf';
const IN_CONTENT = 'Put the schema into "content", under a media type.';
const OF_OPERATION = 'Move it into an operation.';

const OPENAPI: Record<Kind, Vocabulary> = {
  document: vocabulary('servers paths webhooks', {
    'host basePath': 'From 3.0 on, it is part of a URL in "servers".',
  }),
  pathItem: vocabulary(`${METHODS.join(' ')} additionalOperations parameters servers`, {
    'requestBody responses': OF_OPERATION,
  }),
  operation: vocabulary('parameters requestBody responses callbacks servers', {
    'body content': 'Describe the body in "requestBody", under "content".',
    params: 'Call it "parameters".',
  }),
  parameter: vocabulary('required schema content style explode allowReserved allowEmptyValue', {
    collectionFormat: 'From 3.0 on, use "style" and "explode".',
    [CONSTRAINTS]: 'Move it into "schema".',
  }),
  body: vocabulary('content required', { [`schema ${SHAPE}`]: IN_CONTENT }),
  response: vocabulary('content headers', { [`schema ${SHAPE}`]: IN_CONTENT }),
  media: vocabulary('schema itemSchema encoding', { [SHAPE]: 'Move it into "schema".' }),
};

const SWAGGER: Partial<Record<Kind, Vocabulary>> = {
  document: vocabulary('host basePath schemes consumes produces paths', {
    servers: 'In Swagger 2.0, use "host" and "basePath".',
  }),
  pathItem: OPENAPI.pathItem,
  operation: vocabulary('parameters responses consumes produces schemes', {
    'requestBody body': 'In Swagger 2.0, a body is a parameter with "in: body".',
    params: 'Call it "parameters".',
  }),
  parameter: vocabulary('required schema collectionFormat allowEmptyValue'),
  response: vocabulary('schema headers', {
    [`content ${SHAPE}`]: 'In Swagger 2.0, the body is described by "schema".',
  }),
};

export function reportStrayFields(at: Cursor, kind: Kind, context: DocumentContext): void {
  const known = (context.version === '2.0' ? SWAGGER : OPENAPI)[kind];
  if (!known || !isFields(at.value)) return;
  for (const key in at.value) {
    if (known.read.includes(key) || key.startsWith('x-') || !at.get(key).exists) continue;
    const hint = hintFor(key, at, kind, known);
    if (hint === undefined) continue;
    const message = `"${key}" means nothing here, so it is ignored.`;
    context.reporter.add({ ...diagnostic('ignored-field', message, at.get(key).place), hint });
    // The others are keywords of the same schema.
    if (kind !== 'parameter' && words(SHAPE).includes(key)) return;
  }
}

function hintFor(key: string, at: Cursor, kind: Kind, known: Vocabulary): string | undefined {
  const hint = known.elsewhere.get(key);
  if (hint !== undefined) return isSaidElsewhere(key, at, kind) ? undefined : hint;
  if (HARMLESS.has(key)) return undefined;
  if (kind === 'pathItem') {
    if (METHODS.includes(key.toLowerCase())) return undefined;
    if (at.get(key).peek('responses') !== undefined)
      return 'Put an operation with another method into "additionalOperations", in OpenAPI 3.2.';
  }
  const meant = closest(key, known.read);
  return meant === undefined || at.get(meant).exists ? undefined : `Did you mean "${meant}"?`;
}

/** A converter often leaves the old field beside the new one, and then nothing is lost. */
function isSaidElsewhere(key: string, at: Cursor, kind: Kind): boolean {
  const has = (field: string): boolean => at.get(field).exists;
  if (kind === 'document')
    return key === 'servers' ? has('host') || has('basePath') : has('servers');
  if (kind === 'response' && key === 'content') return has('schema');
  if (kind === 'body' || kind === 'response') return has('content');
  if (kind === 'media') return has('schema');
  if (kind !== 'parameter') return false;
  if (key === 'collectionFormat') return has('style') || has('explode');
  // With a type and no schema, the parameter is read as its own schema.
  if (!has('schema')) return has('type');
  return at.get('schema').get(key).exists || at.get('schema').get('$ref').exists;
}
