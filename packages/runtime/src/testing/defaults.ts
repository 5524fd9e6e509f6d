import { isFields, type Fields } from '../data.ts';
import { GROUPS, type Operation } from '../operation.ts';
import { Shaper } from '../schema/shaper.ts';
import type { Validator } from '../schema/validator.ts';

/** The parts that a test names, with the defaults that the server fills in. */
export function withDefaults(
  match: object,
  { parameters = [], body, method }: Operation,
  validator: Validator,
): Fields {
  const filled: Fields = { ...match };
  for (const { name, in: location, schema } of parameters) {
    if (location === 'querystring') continue;
    const [group, fallback] = [filled[GROUPS[location]], validator.graph.defaultOf(schema)];
    if (isFields(group) && fallback !== undefined)
      filled[GROUPS[location]] = { [name]: fallback, ...group };
  }
  const { contentType = Object.keys(body?.content ?? {})[0] } = filled as { contentType?: string };
  const schema = body?.content[contentType ?? '']?.schema;
  if (
    schema &&
    'body' in filled &&
    method !== 'PATCH' &&
    contentType !== 'application/merge-patch+json'
  )
    filled['body'] = new Shaper(validator, { defaults: true }).shape(schema, filled['body']);
  return filled;
}
