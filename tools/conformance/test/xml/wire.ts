import { join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';

export const SPEC = join(FIXTURES, 'hosts/xml.yaml');
const HEAD = '<?xml version="1.0" encoding="UTF-8"?>';

function tests(hosted) {
  const post = (body, type = 'application/xml') =>
    send(hosted.server.url, {
      method: 'POST',
      path: '/xml/parcels',
      headers: { 'content-type': type },
      body,
    });

  test('fills defaults, and keeps readOnly and writeOnly values from travelling', async () => {
    expect(
      await post('<parcel><to>A &amp; B</to><state>x</state><code>SECRET</code></parcel>'),
    ).toMatchObject({
      headers: { 'content-type': 'application/xml' },
      text: `${HEAD}<parcel><to>A &amp; B</to><grams>100</grams></parcel>`,
    });
  });

  test.each([
    [
      'its declaration',
      Buffer.from(
        '<?xml version="1.0" encoding="ISO-8859-1"?><parcel><to>é</to></parcel>',
        'latin1',
      ),
      '',
    ],
    [
      'its media type',
      Buffer.from('<parcel><to>é</to></parcel>', 'latin1'),
      '; charset=iso-8859-1',
    ],
    ['its byte order mark', Buffer.from('\ufeff<parcel><to>é</to></parcel>', 'utf16le'), ''],
  ])('reads a document in the charset of %s', async (_what, body, charset) => {
    expect((await post(body, `application/xml${charset}`)).text).toContain('<to>é</to>');
  });

  test.each([
    ['<parcel><to>a</to><grams>1.5</grams></parcel>', '"pointer":"/grams"'],
    ['<parcel><to>a</to><labels><label>a</label><tag/></labels></parcel>', '"pointer":"/labels/1"'],
    ['<!DOCTYPE parcel><parcel><to>a</to></parcel>', 'must not have a DTD'],
    [`<parcel>${'<a>'.repeat(200)}${'</a>'.repeat(200)}</parcel>`, 'the limit nesting'],
    [
      `<parcel ${Array.from({ length: 500 }, (_, index) => `a${index}=''`).join(' ')}/>`,
      'the limit elements',
    ],
    [`<parcel>${'<a/>'.repeat(500)}</parcel>`, 'the limit elements'],
  ])('refuses document %#', async (body, words) => {
    expect(await post(body)).toMatchObject({ status: 400, text: expect.stringContaining(words) });
  });

  test('as a mock, follows Accept', async () => {
    expect(
      await send(hosted.server.url, { path: '/tides/tides', headers: { accept: 'text/*' } }),
    ).toMatchObject({
      headers: { 'content-type': 'text/csv; charset=utf-8', vary: 'Accept' },
      text: 'a,b',
    });
  });
}

export const XML = {
  purpose: 'xml',
  apis: {
    xml: { spec: SPEC, flags: ['--int64=bigint'], setup: join(FIXTURES, 'hosts/xml.ts') },
    tides: { spec: join(REPORTS, 'servers/mock-follows-the-accept-header.yaml') },
  },
  tests,
};
