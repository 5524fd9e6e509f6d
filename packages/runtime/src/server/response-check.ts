import { getOwn, isFields, pointerTo, type Fields } from '../data.ts';
import { stringifyJson } from '../json.ts';
import { isItemStream, responseFor, type Operation } from '../operation.ts';
import { explain } from '../schema/explain.ts';
import type { Schema } from '../schema/schema.ts';
import type { Validator } from '../schema/validator.ts';
import { mapItems, type Items } from '../streams.ts';
import type { Result } from './message.ts';
import { contentOf, WITHOUT_BODY } from './reply.ts';

/** Throws if a result breaks the description. The items of a stream are checked as they are sent. */
export type ResponseCheck = (operation: Operation, result: Result) => Result;

export function responseCheck(
  validator: Validator,
  parseJson: (text: string) => unknown,
): ResponseCheck {
  /** What the client will see: a `Date` is a string by then, and `undefined` is gone. */
  function onTheWire(value: unknown, hasFiles: boolean): unknown {
    if (value === undefined || value instanceof Blob) return value;
    if (hasFiles && Array.isArray(value)) return value.map((item) => onTheWire(item, true));
    if (!hasFiles || !isFields(value) || 'toJSON' in value) return parseJson(stringifyJson(value));
    const sent = Object.entries(value).filter(([, field]) => field !== undefined);
    return Object.fromEntries(sent.map(([key, field]) => [key, onTheWire(field, true)]));
  }

  return (operation, result) => {
    const { status, body } = result;
    const breach = (fault: string): Error =>
      new Error(`The ${status} response of ${operation.name} breaks the description: ${fault}.`);
    const check = (schema: Schema, value: unknown, pointer: string, hasFiles = false): unknown => {
      for (const fault of explain(validator, schema, onTheWire(value, hasFiles), pointer))
        throw breach(`${fault.pointer} ${fault.message}`);
      return value;
    };

    const declared = responseFor(operation, status);
    if (!declared) throw breach('this status is not declared');
    for (const [name, { required, schema }] of Object.entries(declared.headers ?? {})) {
      const value = getOwn(result.headers as Fields | undefined, name);
      if (value === undefined && required)
        throw breach(`${pointerTo('headers', name)} is required`);
      const isCookieList = name.toLowerCase() === 'set-cookie' && schema.type === 'string';
      for (const one of isCookieList ? [value].flat() : [value])
        if (one !== undefined) check(schema, one, pointerTo('headers', name));
    }

    if (!declared.content) {
      if (body !== undefined) throw breach('this status has no body');
      return result;
    }
    if (body === undefined && (operation.method === 'HEAD' || WITHOUT_BODY.has(status)))
      return result;
    const { content } = contentOf(operation, result) ?? {};
    if (!content) throw breach(`the media type ${result.contentType} is not declared`);
    const { as, schema } = content;
    if (body === undefined) throw breach('body is required');
    if (!schema) return result;
    let index = 0;
    if (isItemStream(as))
      return {
        ...result,
        body: mapItems(body as Items, (item) => check(schema, item, pointerTo('body', index++))),
      };
    check(schema, body, 'body', as === 'multipart');
    return result;
  };
}
