import { isFields } from '../../base/values/fields.ts';
import type { Resolver } from '../load/resolver.ts';
import { spell, type Cursor } from '../parse/cursor.ts';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const NOT_SCHEMA_FIELDS = new Set([
  'name',
  'in',
  'required',
  'collectionFormat',
  'allowEmptyValue',
]);
const STYLES = new Map([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
]);

// One view for each parameter, so that a shared parameter has one schema and so one type.
const schemaViews = new WeakMap<object, Cursor>();

/** A 2.0 operation in the shape of 3.x. `parameters` includes those of its path. */
export function upgradeOperation(
  operation: Cursor,
  parameters: readonly Cursor[],
  root: Cursor,
  resolver: Resolver,
): Cursor {
  const mediaTypes = (field: string): string[] => {
    const { value } = operation.get(field).exists ? operation.get(field) : root.get(field);
    return [value].flat().filter((mediaType) => typeof mediaType === 'string');
  };
  const body = parameters.findLast((at) => at.peek('in') === 'body');
  const fields = parameters.filter((at) => at.peek('in') === 'formData');
  const responses = operation
    .get('responses')
    .entries()
    .filter(([status]) => !status.startsWith('x-'));

  return operation.with({
    ...Object.fromEntries(operation.entries()),
    parameters: parameters
      .filter((at) => at.peek('in') !== 'body' && at.peek('in') !== 'formData')
      .map((at) => upgradeParameter(at)),
    requestBody: body
      ? upgradeBody(body, mediaTypes('consumes'))
      : upgradeForm(fields, mediaTypes('consumes')),
    responses: Object.fromEntries(
      responses.map(([status, at]) => [
        status,
        upgradeResponse(resolver.follow(at) ?? at.with({}), mediaTypes('produces')),
      ]),
    ),
  });
}

function upgradeParameter(at: Cursor): Cursor {
  return at.with({ ...Object.fromEntries(at.entries()), ...styleOf(at), schema: schemaOf(at) });
}

/** 2.0 writes a parameter's schema keywords on the parameter itself. */
function schemaOf(at: Cursor): Cursor {
  if (at.get('schema').exists && !at.get('type').exists) return at.get('schema');
  const view =
    schemaViews.get(at.value as object) ??
    at.with(Object.fromEntries(at.entries().filter(([key]) => !NOT_SCHEMA_FIELDS.has(key))));
  if (isFields(at.value)) schemaViews.set(at.value, view);
  return view;
}

function styleOf(at: Cursor): { style?: string; explode?: boolean } {
  if (at.peek('type') !== 'array') return {};
  const style = STYLES.get(spell(at.peek('collectionFormat')));
  return style ? { style, explode: false } : { explode: at.peek('collectionFormat') === 'multi' };
}

function contentOf(schema: Cursor, mediaTypes: readonly string[], examples?: Cursor): Cursor {
  const listed = mediaTypes.length > 0 ? mediaTypes : ['application/json'];
  return schema.with(
    Object.fromEntries(
      listed.map((type) => [type, schema.with({ schema, example: examples?.get(type) })]),
    ),
  );
}

function upgradeBody(body: Cursor, consumes: readonly string[]): Cursor {
  return body.with({
    ...Object.fromEntries(body.entries()),
    content: contentOf(body.get('schema'), consumes),
  });
}

function upgradeForm(fields: readonly Cursor[], consumes: readonly string[]): Cursor | undefined {
  const [first] = fields;
  if (!first) return undefined;
  const nameOf = (at: Cursor): string => spell(at.peek('name'));
  const required = fields.filter((at) => at.peek('required') === true).map(nameOf);
  const schema = first.with({
    type: 'object',
    required,
    properties: Object.fromEntries(fields.map((at) => [nameOf(at), schemaOf(at)])),
  });
  const isFile = (at: Cursor): boolean =>
    at.peek('type') === 'file' || at.get('items').peek('type') === 'file';
  const lists = fields.filter((at) => at.peek('type') === 'array' && !isFile(at));
  const encoding = Object.fromEntries(lists.map((at) => [nameOf(at), at.with(styleOf(at))]));
  const declared = consumes.filter((type) => type.startsWith(FORM) || type.startsWith(MULTIPART));
  const mediaTypes = fields.some(isFile) ? [MULTIPART] : declared.length > 0 ? declared : [FORM];
  return first.with({
    required: required.length > 0,
    content: Object.fromEntries(mediaTypes.map((type) => [type, first.with({ schema, encoding })])),
  });
}

function upgradeResponse(at: Cursor, produces: readonly string[]): Cursor {
  const headers = at.get('headers').entries();
  return at.with({
    description: at.get('description'),
    headers: Object.fromEntries(
      headers.map(([name, header]) => [
        name,
        header.get('$ref').exists ? header : upgradeParameter(header),
      ]),
    ),
    content: at.get('schema').exists
      ? contentOf(at.get('schema'), produces, at.get('examples'))
      : undefined,
  });
}
