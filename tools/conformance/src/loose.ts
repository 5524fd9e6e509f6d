// What real servers send, for every client to be held to.
import { join } from 'node:path';

export const LOOSE_SPEC: string = join(import.meta.dirname, '../fixtures/loose.yaml');

const utf16 = Buffer.from('\ufeffgrün', 'utf16le');

/** The word "grün", as bytes and the parameters of their media type. */
export const CHARSETS: readonly (readonly [parameters: string, bytes: Buffer])[] = [
  ['; charset=ISO-8859-1', Buffer.from('grün', 'latin1')],
  ['; header=present;CHARSET="windows-1252"', Buffer.from('grün', 'latin1')],
  ['; charset=utf-16le', Buffer.from('grün', 'utf16le')],
  ['; charset=utf-16', Buffer.from(utf16).swap16()],
  ['', utf16],
  ['; charset=iso-8859-1', Buffer.from('\ufeffgrün')],
  ['; charset=utf8', Buffer.from('grün')],
];

/** A `Content-Disposition`, and the name that a caller gets. */
export const FILE_NAMES: readonly (readonly [disposition: string, name: string | undefined])[] = [
  [`attachment; filename="a.pdf"; filename*=UTF-8''%E2%82%AC%20rates.pdf`, '€ rates.pdf'],
  [`attachment; FILENAME*=iso-8859-1'de'gr%FCn.pdf`, 'grün.pdf'],
  [`attachment; filename*=UTF-8''%FF; filename=plain.pdf`, 'plain.pdf'],
  ['inline; name="x; filename=no"; filename="a; \\"b\\".pdf"', 'a; _b_.pdf'],
  [`attachment; filename="${Buffer.from('grün.pdf').toString('latin1')}"`, 'grün.pdf'],
  ['attachment; filename="100%.pdf"', '100%.pdf'],
  [`attachment; filename*=UTF-8''..%2F..%2F.profile`, 'profile'],
  ['attachment; filename="C:\\temp\\nul.txt"', '_nul.txt'],
  [`attachment; filename*=UTF-8''a%0A%E2%80%AEfdp.exe`, 'a__fdp.exe'],
  [`attachment; filename=${'a'.repeat(300)}.pdf`, `${'a'.repeat(250)}.pdf`],
  ['attachment; filename=".."', undefined],
  ['attachment', undefined],
];

/** A stream with the words "sun" and "rain". */
export const NOISY_EVENTS: string = [
  ': hello',
  'data: {"word":"sun"}',
  'data:',
  'event: ping\ndata: 2024-01-01 12:00',
  'event: delta\r\ndata: {"word":\r\ndata: "rain"}',
  'data: [DONE]',
  'data: {"word":"late"}\n\n',
].join('\n\n');
