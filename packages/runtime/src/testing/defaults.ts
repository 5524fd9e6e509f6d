import { isFields, type Fields } from '../data.ts';
import { GROUPS, type Operation } from '../operation.ts';
import { Shaper } from '../schema/shaper.ts';
import type { Validator } from '../schema/validator.ts';
import { takesDefaults } from '../server/body.ts';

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
  const contents = body?.content ?? {};
  const { contentType = Object.keys(contents)[0] } = filled as { contentType?: string };
  const content = contents[contentType ?? ''];
  if (content?.schema && 'body' in filled && takesDefaults(method, contents, content))
    filled['body'] = new Shaper(validator, { defaults: true }).shape(
      content.schema,
      filled['body'],
    );
  return filled;
}
