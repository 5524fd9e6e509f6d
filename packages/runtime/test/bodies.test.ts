import { describe, expect, test } from 'vitest';
import { file, FORM, integer, listOf, objectOf, orNull, post, string, upload } from './decoding.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

describe('a charset', () => {
  const schema = {
    ...objectOf({ é: string, a: string, list: listOf(string) }),
    additionalProperties: false,
  };
  const content = { as: 'form', schema, encoding: { list: { explode: false } } };

  test.each([
    ['; charset=ISO-8859-1', '%E9=caf%E9+\xe9&list=%E9%2C,b', { é: 'café é', list: ['é,', 'b'] }],
    ['; charset=windows-1252', 'a=%80', { a: '€' }],
    ['; charset=Shift_JIS', 'a=%83e%83%5C', { a: 'テソ' }],
    ['', 'a=%E9&_charset_=windows-1252', { a: 'é' }],
    ['; charset=utf-8', 'a=%C3%A9&_charset_=latin1', { a: 'é' }],
    ['', 'a=%E9', '400 body/a is not valid percent-encoded UTF-8.'],
    ['; charset=latin1', 'a=%E', '400 body has a percent sign that starts no escape.'],
    ['; charset=ISO-2022-JP', 'a=%1B%24B%25%26%1B%28B%26', { a: 'ウ&' }],
    ['; charset=latin1', 'a=%2541%2B', { a: '%41+' }],
    ['', 'a=\xe9', '400 body is not valid UTF-8.'],
    ['; charset=klingon', 'a=b', '415 The character set is not supported.'],
  ])('of a form%s reads %s', async (parameter, text, expected) => {
    expect(await post(content, FORM + parameter, latin1(text))).toEqual(expected);
  });

  test("of a part is its own, or else the form's", async () => {
    const parts = [
      ['a', '\xe9'],
      ['list', '\xc3\xa9', undefined, 'text/plain; charset=utf-8'],
      ['_charset_', 'latin1'],
    ];

    expect(await upload({ schema }, parts)).toEqual({ a: 'é', list: ['é'] });
  });

  test.each([
    ['iso-8859-1', latin1('"é"')],
    ['utf-16', Buffer.from('\ufeff"é"', 'utf16le')],
    ['UTF-16', Buffer.from('\ufeff"é"', 'utf16le').swap16()],
  ])('of JSON may be %s', async (charset, bytes) => {
    expect(await post({}, `application/json; charset=${charset}`, bytes)).toBe('é');
  });
});

describe.each(['multipart', 'streamedMultipart'])('a part, as %s,', (as) => {
  const small = { ...file, minLength: 2, maxLength: 3 };
  const schema = objectOf({
    meta: objectOf({ n: integer }),
    one: small,
    many: listOf(small),
    maybe: orNull(file),
  });
  const encoding = {
    meta: { as: 'json', mediaTypes: ['application/json'] },
    maybe: { as: 'text', mediaTypes: ['application/pdf', 'image/*'] },
  };
  const send = (parts, api) => upload({ as, schema, encoding }, parts, api);
  const TOO_LONG = 'must not have more than 3 bytes.';

  test.each([
    [[['one', '\xc3\xa9\xc3\xa9', 'a']], `400 body/one ${TOO_LONG}`],
    [[['one', 'a', 'a']], '400 body/one must not have fewer than 2 bytes.'],
    [
      [
        ['many', 'ab', 'a'],
        ['many', 'abcd', 'b'],
      ],
      `400 body/many/1 ${TOO_LONG}`,
    ],
    [
      [['maybe', 'a', 'a', 'text/html']],
      '400 body/maybe must be sent as application/pdf or image/*.',
    ],
    [[['maybe', 'a', 'a']], '400 body/maybe must be sent as application/pdf or image/*.'],
    [[['meta', '{}', undefined, 'text/xml']], '400 body/meta must be sent as application/json.'],
  ])('is refused in %j', async (parts, refusal) => {
    expect(await send(parts)).toBe(refusal);
  });

  test.each([
    [['one', '\xc3\xa9', 'a'], 'é'],
    [['maybe', 'abc', 'a', 'Image/PNG; x=1'], 'abc'],
    [['meta', '{"n":1}'], '"meta":{"n":1}'],
    [['meta', '{"n":1}', 'blob', 'application/json'], '"meta":{"n":1}'],
  ])('is taken in %j', async (part, text) => {
    const received = await send([part]);

    expect(JSON.stringify(received)).toContain(text);
    expect(received).toBeTypeOf('object');
  });

  test('is no file when it is empty and has no file name', async () => {
    const parts = [
      ['one', ''],
      ['many', ''],
      ['maybe', '', '', 'application/octet-stream'],
    ];

    expect(await send(parts)).toEqual(as === 'multipart' ? {} : { fields: {}, files: [] });
  });
});

test('holds a streamed file to its bounds when the handler passes it over', async () => {
  const content = { as: 'streamedMultipart', schema: objectOf({ one: { ...file, maxLength: 3 } }) };
  async function read({ files }) {
    for await (const { stream } of files) await stream.cancel();
  }

  expect(await upload(content, [['one', 'abcd', 'a']], { read })).toMatch(/^400 body\/one/);
});

test('takes an empty part for a required file that may be null', async () => {
  const schema = objectOf({ it: { type: ['string', 'null'], format: 'binary' } }, 'it');

  expect(await upload({ schema }, [['it', '']])).toEqual({ it: null });
});

test.each([
  ['a', '400 body must not have fewer than 2 bytes.'],
  ['é', 'é'],
  ['éé', '400 body must not have more than 3 bytes.'],
])('holds the raw body %s to its bounds', async (text, expected) => {
  const content = { as: 'binary', schema: { minLength: 2, maxLength: 3 } };
  const announced = { headers: { 'content-length': Buffer.byteLength(text) }, read: () => text };

  expect(await post(content, 'image/png', text)).toBe(expected);
  expect(await post(content, 'image/png', text, announced)).toBe(expected);
});

test.each([
  ['int8', -128, 127],
  ['uint8', 0, 255],
  ['int16', -32_768, 32_767],
  ['uint16', 0, 65_535],
  ['int32', -(2 ** 31), 2 ** 31 - 1],
  ['uint32', 0, 2 ** 32 - 1],
  ['int64', -(2n ** 63n), 2n ** 63n - 1n],
  ['uint64', 0n, 2n ** 64n - 1n],
])('holds an %s to its range, also as a string', async (format, least, most) => {
  const values = [BigInt(least) - 1n, least, most, BigInt(most) + 1n];
  const verdicts = (type, texts) =>
    Promise.all(
      texts.map(
        async (text) =>
          !/^400 /.test(await post({ schema: { type, format } }, 'application/json', text)),
      ),
    );

  expect(
    await verdicts(
      'string',
      [...values, '', '1.5'].map((value) => `"${value}"`),
    ),
  ).toEqual([false, true, true, false, false, false]);
  if (typeof most === 'number')
    expect(await verdicts('integer', values.map(String))).toEqual([false, true, true, false]);
});
