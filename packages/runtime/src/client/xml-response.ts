import { pointerTo } from '../data.ts';
import type { Schemas } from '../schema/schema.ts';
import { layoutOf } from '../xml/layout.ts';
import { XmlFault } from '../xml/parse.ts';
import { readXml } from '../xml/read.ts';
import type { Decoding } from './operation.ts';

const NESTING = 512;

export function xmlReader(schemas: Schemas): (text: string, decoding: Decoding) => unknown {
  return (text, { content: { schema = {} }, parseJson }) => {
    const reading = { isStrict: false, nesting: NESTING, parseJson };
    try {
      return readXml(layoutOf(schemas), schema, text, reading);
    } catch (cause) {
      if (!(cause instanceof XmlFault)) throw cause;
      const pointer = cause.keys.reduceRight<string>(pointerTo, 'body');
      throw new TypeError(`${pointer} ${cause.message}`, { cause });
    }
  };
}
