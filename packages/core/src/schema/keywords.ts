import type { Json } from '../ir/common.ts';
import type { Cursor } from '../load/cursor.ts';
import { readFlag } from '../read/fields.ts';
import { hasLegacySchemas } from '../upgrade/version.ts';
import { readApplicators } from './applicators.ts';
import { readBounds } from './bounds.ts';
import { dynamicTarget } from './dynamic-scope.ts';
import { readNullable } from './nullable.ts';
import type { SchemaReader } from './reader.ts';
import { readScalarKeywords } from './scalars.ts';
import type { OpenSchema } from './schema-set.ts';

const IGNORED_BESIDE_REF =
  /^(properties|required|enum|items|(all|one|any)Of|pattern|(min|max).*|additionalProperties)$/;

const BOUND = /^(m[iau]|exclusiveM|unique)/;

/** Fills `schema` from the object at `at`. */
export function readKeywords(
  schema: OpenSchema,
  at: Cursor,
  label: string,
  reader: SchemaReader,
): void {
  const { context } = reader;
  const keys = Object.keys(at.value as object);
  const hasRef = at.peek('$ref') !== undefined;

  if (hasRef && hasLegacySchemas(context.version)) {
    // Annotations beside a $ref are plainly meant; constraints must not apply, by the specification.
    const ignored = keys.filter((key) => IGNORED_BESIDE_REF.test(key));
    if (ignored.length > 0) {
      context.reporter.report(
        'ignored-ref-siblings',
        at.get(ignored[0] as string),
        `Before 3.1, ${ignored.join(', ')} beside a $ref has no effect.`,
      );
    }
  } else if (!hasRef || keys.length > 1) {
    readScalarKeywords(schema, at, context);
    if (keys.some((key) => BOUND.test(key))) readBounds(schema, at, context);
    readApplicators(schema, at, label, reader);
  }

  const subject = readNullable(schema, at, reader);
  for (const keyword of ['$ref', '$dynamicRef']) {
    if (at.peek(keyword) === undefined) continue;
    const target = context.resolver.resolve(at.get(keyword));
    if (!target) continue;
    const user = subject.$ref === undefined ? subject : reader.set.derive({}, schema);
    if (user !== subject) subject.allOf = [...(subject.allOf ?? []), user];
    reader.link(
      user,
      keyword === '$ref' ? target : dynamicTarget(at.peek(keyword) as string, target, reader.scope),
    );
  }
  readAnnotations(schema, at, reader);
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
