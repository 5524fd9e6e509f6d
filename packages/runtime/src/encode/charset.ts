import { parameterOf } from '../media-type.ts';

export interface EncodedText {
  readonly body: string | Uint8Array;
  readonly contentType: string;
}

/** The bytes of each character, by the name of the charset. */
const tables = /* @__PURE__ */ new Map<string, Map<string, readonly number[]>>();

/** Text in the charset that its media type names. What that can't hold is sent as UTF-8, and says so. */
export function encodeText(text: string, contentType: string): EncodedText {
  const charset = contentType.includes(';') ? parameterOf(contentType, 'charset') : undefined;
  if (charset === undefined || /^utf-?8$/i.test(charset)) return { body: text, contentType };
  const body = bytesOf(text, charset);
  return body
    ? { body, contentType }
    : { body: text, contentType: contentType.replace(/(;\s*charset=)[^;]*/i, '$1utf-8') };
}

function bytesOf(text: string, label: string): Uint8Array | undefined {
  const decoder = decoderOf(label);
  if (!decoder) return undefined;
  if (decoder.encoding.startsWith('utf-16')) return utf16Of(text, label);
  const table = tables.get(decoder.encoding) ?? tableOf(decoder);
  tables.set(decoder.encoding, table);
  // The platform reads these labels as Windows-1252, but other readers take them at their word.
  const highest = /ascii/i.test(label) ? 0x7f : /8859.?1$|latin1$/i.test(label) ? 0xff : Infinity;
  const bytes = new Uint8Array(text.length * 2);
  let size = 0;
  for (const character of text) {
    const sequence = table.get(character);
    if (!sequence || character.charCodeAt(0) > highest) return undefined;
    for (const byte of sequence) bytes[size++] = byte;
  }
  return bytes.subarray(0, size);
}

function decoderOf(label: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** The platform only decodes, so it is asked what each byte means, and each pair that starts with none. */
function tableOf(decoder: InstanceType<typeof TextDecoder>): Map<string, readonly number[]> {
  const table = new Map<string, readonly number[]>();
  const learn = (...bytes: number[]): boolean => {
    // Given all at once, Node 20 reads Windows-1252 as Latin-1.
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isOne = character.length === 1 && character !== '\ufffd';
    if (isOne && !table.has(character)) table.set(character, bytes);
    return isOne;
  };
  for (let first = 0; first < 256; first++)
    if (!learn(first)) for (let second = 0x40; second < 256; second++) learn(first, second);
  return table;
}

/** Only a label that names no byte order gets a byte order mark. */
function utf16Of(text: string, label: string): Uint8Array {
  const marked = /[bl]e$/i.test(label) ? text : `\ufeff${text}`;
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  const isLittleEndian = !/be$/i.test(label);
  for (let index = 0; index < marked.length; index++)
    view.setUint16(index * 2, marked.charCodeAt(index), isLittleEndian);
  return new Uint8Array(view.buffer);
}
