import { parseExactJson } from '@gen/runtime/int64/parse';
import { stringifyJson } from '@gen/runtime/json';
import { jsYaml } from '../../base/values/js-yaml.ts';

/** A document, or the JSON text of one, as a file has it. Integers stay exact at any size. */
export function printDocument(document: object | string, syntax: 'yaml' | 'json'): string {
  const value = parseExactJson(typeof document === 'string' ? document : stringifyJson(document));
  if (syntax === 'json') return `${stringifyJson(value, 2)}\n`;
  const { dump, DUMP_SCHEMA } = jsYaml();
  const integer = DUMP_SCHEMA.tags.find(({ tagName }) => tagName.endsWith(':int'));
  if (integer?.nodeKind !== 'scalar') throw new Error('js-yaml has no tag for integers.');
  const schema = DUMP_SCHEMA.withTags({
    ...integer,
    identify: (data: unknown) => typeof data === 'bigint' || integer.identify(data),
    represent: String,
  });
  return dump(value, { schema, lineWidth: 100, noRefs: true });
}
