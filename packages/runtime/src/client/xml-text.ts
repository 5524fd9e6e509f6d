import { parameterOf } from '../media-type.ts';
import { xmlCharsetOf } from '../xml/charset.ts';
import { decodeText } from './charset.ts';
import type { BodyReader } from './operation.ts';
import type { ResponseHead } from './response.ts';

/** Where its media type names no charset, a document may declare its own. */
export function decodeXmlText(response: ResponseHead, buffer: ArrayBuffer): string {
  const named = parameterOf(response.headers.get('content-type') ?? '', 'charset');
  const charset = xmlCharsetOf(new Uint8Array(buffer), named) ?? 'utf-8';
  return decodeText(response, buffer, `charset=${charset}`);
}

export const readXmlText: BodyReader = async (response, reader) =>
  reader.fromText(decodeXmlText(response, await response.arrayBuffer()));
