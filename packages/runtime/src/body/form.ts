import { isFields, wellFormed } from '../data.ts';
import { formReader } from '../decode/form.ts';
import { addPair, parseQuery, type Pairs } from '../decode/pairs.ts';
import { checkNesting, unescapeForm } from '../decode/text.ts';
import { ANY } from '../schema/graph.ts';
import { CHARSET_FIELD, formText } from './form-text.ts';
import { charsetOf, checkDeclaredLength, readWhole, type BodyReader } from './reader.ts';

export const readForm: BodyReader = (
  content,
  { inspector: { converter, limits }, accept, isRequired },
) => {
  const read = formReader(content, unescapeForm, converter);
  const keepsCharset = converter.outlineOf(content.schema ?? ANY).properties.has(CHARSET_FIELD);
  function fromPairs(pairs: Pairs): unknown {
    if (!keepsCharset) pairs.delete(CHARSET_FIELD);
    return accept(read(pairs));
  }
  return async (request) => {
    const { parsedBody } = request;
    if (isFields(parsedBody) && !(parsedBody instanceof Uint8Array)) {
      checkDeclaredLength(request, limits, 'bodyBytes');
      checkNesting(parsedBody, limits);
      return fromPairs(toPairs(parsedBody));
    }
    const text = formText(
      await readWhole(request, limits),
      charsetOf(request.header('content-type')),
    );
    return text === '' && !isRequired ? undefined : fromPairs(parseQuery(text, limits));
  };
};

/** Undoes the work of the app's own form parser, which knows nothing of types and styles. */
function toPairs(value: unknown, key: string = '', pairs: Pairs = new Map()): Pairs {
  if (typeof value !== 'object' || value === null) {
    // Whether a comma was escaped is lost by now, so it is taken as a separator where one is expected.
    addPair(pairs, key, encodeURIComponent(wellFormed(String(value))).replaceAll('%2C', ','));
    return pairs;
  }
  for (const [name, child] of Object.entries(value)) {
    const isRepeated = Array.isArray(value) && typeof child !== 'object';
    toPairs(child, isRepeated ? key : key === '' ? name : `${key}[${name}]`, pairs);
  }
  return pairs;
}
