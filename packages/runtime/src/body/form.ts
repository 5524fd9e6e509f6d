import { isFields, wellFormed } from '../data.ts';
import { formReader } from '../decode/form.ts';
import { addPair, parseQuery, type Pairs } from '../decode/pairs.ts';
import { unescapeForm } from '../decode/text.ts';
import { readText, type BodyReader } from './reader.ts';

export const readForm: BodyReader = (
  content,
  { inspector: { converter, limits }, accept, isRequired },
) => {
  const read = formReader(content, unescapeForm, converter);
  return async (request) => {
    const { parsedBody } = request;
    if (isFields(parsedBody) && !(parsedBody instanceof Uint8Array))
      return accept(read(toPairs(parsedBody)));
    const text = await readText(request, limits);
    return text === '' && !isRequired ? undefined : accept(read(parseQuery(text, limits)));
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
