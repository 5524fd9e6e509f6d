import { expect, test } from 'vitest';
import { encodeText } from '../src/encode/charset.ts';
import { chooseMediaType } from '../src/media-choice.ts';
import { serve } from './support.ts';

const [FIRST, SECOND] = ['application/json; v=1', 'application/json; v=2'];
const CONTENTS = Object.fromEntries(
  [FIRST, SECOND, 'text/csv; charset=iso-8859-1', 'text/*'].map((key) => [key, {}]),
);

test.each([
  ['application/json', FIRST],
  ['Application/JSON;charset=utf-8;V="2";other=1', SECOND],
  ['application/vnd.a+json; v=2', SECOND],
  ['application/json; other="; v=2"', FIRST],
  ['application/json; v=3', undefined],
  ['text/csv; charset=utf-8', 'text/csv; charset=iso-8859-1'],
  ['text/html; v=1', 'text/*'],
  ['constructor', undefined],
])('%s is taken as %s', (contentType, declared) => {
  expect(chooseMediaType(CONTENTS, contentType)).toBe(declared);
});

test.each([
  ['iso-8859-1', 'é', 'e9'],
  ['koi8-r', 'ж', 'd6'],
  ['shift_jis', 'aあ', '6182a0'],
  ['utf-16be', 'é', '00e9'],
  ['utf-16', 'é', 'fffee900'],
])('writes %s', (charset, text, hex) => {
  const { body } = encodeText(text, `text/plain; charset=${charset}`);

  expect(Buffer.from(body).toString('hex')).toBe(hex);
});

test.each(['iso-8859-1', 'us-ascii', 'unheard-of'])(
  'what %s cannot hold goes as UTF-8',
  (charset) => {
    expect(encodeText('€ж', `text/plain; charset=${charset}; a=b`)).toEqual({
      body: '€ж',
      contentType: 'text/plain; charset=utf-8; a=b',
    });
  },
);

test('a reply has the parameters that are declared, and is in their charset', async () => {
  const sentAs = 'text/csv; header=present; charset=iso-8859-1';
  const responses = { 200: { content: { 'text/csv': { as: 'text', sentAs } } } };
  const answer = serve({ responses }, () => ({ status: 200, body: 'é' }));

  const response = await answer(new Request('http://test/', { method: 'POST' }));

  expect(response.headers.get('content-type')).toBe(sentAs);
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0xe9]);
});
