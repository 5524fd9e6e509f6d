import { afterEach, expect, test, vi } from 'vitest';
import { decodeText } from '../src/client/charset.ts';
import { decodeForm } from '../src/client/form.ts';
import { decodeXmlText } from '../src/client/xml-text.ts';
import { createEventParser } from '../src/decode/events.ts';
import { encodeText } from '../src/encode/charset.ts';

/** As on Node 20, whose short way for Windows-1252 is Latin-1, until it is first told of a stream. */
class OldDecoder extends TextDecoder {
  hasStreamed = false;
  decode(bytes, options) {
    this.hasStreamed ||= options?.stream;
    return this.encoding === 'windows-1252' && !this.hasStreamed
      ? Buffer.from(bytes).toString('latin1')
      : super.decode(bytes, options);
  }
}

afterEach(() => vi.unstubAllGlobals());

test('Windows-1252 keeps its euro sign on Node 20', () => {
  vi.stubGlobal('TextDecoder', OldDecoder);
  const contentType = 'text/plain; charset=windows-1252';
  const head = { status: 200, headers: new Headers({ 'content-type': contentType }) };
  const euro = Uint8Array.of(0x80);

  expect(decodeText(head, euro.buffer)).toBe('€');
  expect(decodeXmlText(head, euro.buffer)).toBe('€');
  expect(decodeForm('a=%80', { contentType, content: {} })).toEqual({ a: '€' });
  expect(encodeText('€', contentType)).toEqual({ body: euro, contentType });
});

// This would outlast the timeout if the work grew with the square.
test('a form may repeat a key very often', () => {
  const decoding = { contentType: '', content: { shape: { a: ['string'] } } };
  expect(decodeForm('a=1&'.repeat(2e5), decoding).a).toHaveLength(2e5);
});

test("an event's id with a NUL is passed over, and the one before it holds", () => {
  const last = {};
  expect(createEventParser(last)('id: 1\nid: 2\0\ndata: x\n\n')).toEqual([{ id: '1', data: 'x' }]);
  expect(last).toEqual({ id: '1' });
});
