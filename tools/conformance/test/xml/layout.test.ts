import { describe, expect, test } from 'vitest';
import { codecOf } from './codec.ts';
import { text, integer, as, list, box, PAIRS } from './pairs.ts';

test.each(PAIRS.map((row) => [...row, {}, undefined].slice(0, 6)))(
  '%s',
  async (_what, schema, value, document, schemas, version) => {
    const { read, write } = await codecOf(
      schema,
      schemas,
      typeof version === 'string' ? version : undefined,
    );

    expect(write(value)).toBe(document);
    expect([read(document), read(document, false)]).toEqual([value, value]);
  },
);

describe('documents of other writers', async () => {
  const { read, write } = await codecOf(
    box({
      id: as(integer, { attribute: true }),
      size: { type: 'number', nullable: true },
      open: { type: 'boolean' },
      name: as(text, { namespace: 'urn:a', prefix: 'a' }),
      tags: list(as(text, { name: 'tag' }), { wrapped: true }),
    }),
  );

  test.each([
    [
      '<?xml version="1.0"?>\n<!-- c --><box>\n <size> +1.50 </size>\n <open>1</open>\n</box>\n',
      { size: 1.5, open: true },
    ],
    [
      '<box xmlns:other="urn:a"><other:name>a<![CDATA[<]]><!-- c -->&#x62;</other:name></box>',
      { name: 'a<b' },
    ],
    [
      '<box xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="B"><size i:nil="true"/></box>',
      { size: null },
    ],
    [
      '<box><size/><more a="1"><b>2</b><b>3</b></more></box>',
      { size: null, more: { a: '1', b: ['2', '3'] } },
    ],
    ['<box id="0x10"/>', { id: '0x10' }],
  ])('%s', (document, value) => {
    expect(read(document)).toEqual(value);
  });

  test.each([
    ['<crate/>', 'must be the element box'],
    ['<box><id>1</id></box>', 'must be the attribute id'],
    ['<box><name>x</name></box>', 'must be the element name of the namespace urn:a'],
    ['<box><tags><label>x</label></tags></box>', 'must be the element tag'],
    ['<box><size>1</size><size>2</size></box>', 'must be given only once'],
    ['<box>words</box>', 'must not have text of its own'],
    ['<box>\n<size>SECRET</box>', /^is not well-formed XML, at line 2, column \d+$/],
    ['<box>&unknown;</box>', 'is not well-formed'],
    [
      '<?a <box/> ?><!-- <box/> --><!DOCTYPE box [<!ENTITY a "b">]><box>&a;</box>',
      'must not have a DTD',
    ],
  ])('a server refuses %s', (document, message) => {
    expect(() => read(document)).toThrow(message);
  });

  test('a client passes over what is out of place, but takes no other root', () => {
    expect(read('<Box>words<id>1</id><name>x</name></Box>', false)).toEqual({ id: 1, name: 'x' });
    expect(() => read('<html/>', false)).toThrow('must be the element box');
  });

  // This would outlast any timeout if the work grew with the square.
  test('millions of line ends are read', () => {
    expect(read(`<box><more>${'\r\n'.repeat(2e6)}</more></box>`).more).toHaveLength(2e6);
  });

  test('what XML cannot hold is replaced', () => {
    expect(write({ tags: ['\0\ud800'] })).toBe('<box><tags><tag>\ufffd\ufffd</tag></tags></box>');
  });
});
