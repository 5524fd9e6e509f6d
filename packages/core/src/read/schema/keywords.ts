import type { Json } from '../../base/ir/common.ts';
import { readFlag } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { hasLegacySchemas } from '../upgrade/version.ts';
import { readApplicators } from './applicators.ts';
import { readBounds } from './bounds.ts';
import { dynamicTarget } from './dynamic-scope.ts';
import { readExact } from './exact.ts';
import { readNullable } from './nullable.ts';
import type { SchemaReader } from './reader.ts';
import { readScalarKeywords } from './scalars.ts';
import type { OpenSchema } from './schema-set.ts';

const IGNORED_BESIDE_REF =
  /^(properties|required|enum|items|(all|one|any)Of|pattern|(min|max).*|additionalProperties)$/;

/** The steps of reading, as bits. A schema takes only those that its keywords call for. */
const [SCALARS, BOUNDS, APPLICATORS, NULLABLE, REFERENCES, ANNOTATIONS] = [1, 2, 4, 8, 16, 32];
const STEPS = new Map(
  Object.entries({
    'description title deprecated': 0,
    'type format const pattern contentMediaType contentEncoding': SCALARS,
    enum: SCALARS | APPLICATORS,
    'properties required items additionalProperties allOf oneOf anyOf': APPLICATORS,
    'nullable x-nullable': NULLABLE,
    '$ref $dynamicRef $recursiveRef': REFERENCES,
    'default example examples readOnly writeOnly': ANNOTATIONS,
  }).flatMap(([keywords, steps]) =>
    keywords.split(' ').map((keyword) => [keyword, steps] as const),
  ),
);

/** Fills `schema` from the object at `at`. */
export function readKeywords(
  schema: OpenSchema,
  at: Cursor,
  label: string,
  reader: SchemaReader,
): void {
  const { context } = reader;
  const keys = Object.keys(at.value as object);
  let steps = 0;
  for (const key of keys) {
    const step = STEPS.get(key);
    if (step === undefined) checkSpelling(key, at, reader);
    steps |= step ?? BOUNDS | APPLICATORS;
  }
  const hasRef = steps & REFERENCES && at.peek('$ref') !== undefined;

  if (hasRef && hasLegacySchemas(context.version)) {
    // Annotations beside a $ref are plainly meant; constraints must not apply, by the specification.
    const ignored = keys.length === 1 ? [] : keys.filter((key) => IGNORED_BESIDE_REF.test(key));
    if (ignored.length > 0) {
      context.reporter.report(
        'ignored-ref-siblings',
        at.get(ignored[0] as string),
        `Before 3.1, ${ignored.join(', ')} beside a $ref has no effect.`,
      );
    }
  } else if (!hasRef || keys.length > 1) {
    if (steps & SCALARS) readScalarKeywords(schema, at, context);
    if (steps & BOUNDS) readBounds(schema, at, context);
    if (steps & APPLICATORS) readApplicators(schema, at, label, reader);
  }

  const subject = steps & NULLABLE ? readNullable(schema, at, reader) : schema;
  for (const keyword of steps & REFERENCES ? ['$ref', '$dynamicRef', '$recursiveRef'] : []) {
    if (at.peek(keyword) === undefined) continue;
    const target = context.resolver.resolve(at.get(keyword));
    if (!target) continue;
    const user = subject.$ref === undefined ? subject : reader.set.derive({}, schema);
    if (user !== subject) subject.allOf = [...(subject.allOf ?? []), user];
    reader.link(
      user,
      keyword === '$dynamicRef'
        ? dynamicTarget(at.peek(keyword) as string, target, reader.scope)
        : target,
    );
  }
  if (steps & ANNOTATIONS) readAnnotations(schema, at, reader);
  if (steps & (SCALARS | BOUNDS | ANNOTATIONS)) readExact(schema, at);
}

/** Other unknown keywords cost a check. These would let a secret out. */
function checkSpelling(key: string, at: Cursor, { context }: SchemaReader): void {
  const way = /^(read|write)[-_ ]?only$/i.exec(key)?.[1]?.toLowerCase();
  if (way === undefined || at.peek(key) !== true || at.peek(`${way}Only`) !== undefined) return;
  const message = `"${key}" is no keyword, so the value travels both ways. Did you mean "${way}Only"?`;
  context.reporter.report('misspelt-keyword', at.get(key), message);
}

function readAnnotations(schema: OpenSchema, at: Cursor, { context }: SchemaReader): void {
  if (at.peek('default') !== undefined) schema.default = at.peek('default') as Json;
  const [example, examples] = [at.peek('example'), at.peek('examples')];
  if (Array.isArray(examples) && examples.length > 0) schema.examples = examples as Json[];
  else if (example !== undefined) schema.examples = [example as Json];

  const [readOnly, writeOnly] = [
    readFlag(at, 'readOnly', context),
    readFlag(at, 'writeOnly', context),
  ];
  if (readOnly && writeOnly) {
    context.reporter.report(
      'invalid-field',
      at.get('readOnly'),
      "A value can't be both readOnly and writeOnly; it is taken as writeOnly.",
    );
  }
  if (writeOnly) schema.writeOnly = true;
  else if (readOnly) schema.readOnly = true;
}
