import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { replay, send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';

const FOLDER = join(REPORTS, 'servers');

// A prefix would hide a description's own servers. Those that name any must not share a path.
export const reports = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.json'))
  .map((file) => {
    const name = basename(file, '.json');
    const spec = join(FOLDER, `${name}.yaml`);
    return {
      name,
      spec,
      keepsAddresses: /\b(servers|basePath)"?:/.test(readFileSync(spec, 'utf8')),
      exchanges: JSON.parse(readFileSync(join(FOLDER, file), 'utf8')),
    };
  });

const json = (path, body) => ({ method: 'POST', path, json: body });
const DEED = { deed: 'a.pdf: abc' };

/** What the handler gets, for a request or for the `why` of one in the report. */
const RECEIVED = {
  'empty-part-for-a-file-is-no-file': [
    ['a file', { body: DEED }],
    ['an empty optional list: the handler must get no annex', { body: DEED }],
  ],
  'exploded-objects-share-a-query': [
    [
      { path: '/counts?cursor=abc&wrens=3' },
      { query: { paging: { cursor: 'abc' }, least: { wrens: 3 } } },
    ],
  ],
  'form-body-follows-its-charset': [['a declared Latin-1', { body: { text: 'café' } }]],
  'form-with-one-of-follows-its-branch': [
    ['a number for the number branch', { body: { way: 'pin', code: 1234, keep: true } }],
    ['digits for the text branch', { body: { way: 'word', code: '1234' } }],
    ['digits for the text branch, as multipart', { body: { way: 'word', code: '1234' } }],
    ['one item for the list branch', { body: { way: 'pin', code: 1, scope: ['read'] } }],
  ],
  'media-type-parameters-select-the-schema': [
    [
      'version 2 in its shape',
      { contentType: 'application/json; version=2', body: { cone: '06' } },
    ],
  ],
  'defaults-do-not-break-the-schema': [
    [json('/alarms', { at: 'noon' }), { body: { at: 'noon' } }],
    [json('/bells', { a: 1 }), { body: { a: 1 } }],
  ],
};
const echoing = Object.keys(RECEIVED).map((name) => [
  name,
  { spec: join(FOLDER, `${name}.yaml`), setup: join(FIXTURES, 'hosts/echo.ts') },
]);

function tests(hosted) {
  test.each(reports)('$name', async ({ name, keepsAddresses, exchanges }) => {
    const prefix = keepsAddresses ? '' : `/${name}`;
    const placed = exchanges.map((one) => ({ ...one, path: prefix + one.path }));

    expect(await replay(hosted.server.url, placed)).toEqual([]);
  });

  test.each(Object.entries(RECEIVED))('hands the handler its values in %s', async (name, cases) => {
    const { exchanges = [] } = reports.find((report) => report.name === name) ?? {};
    for (const [given, expected] of cases) {
      const request = exchanges.find(({ why }) => why === given) ?? given;
      const { headers } = await send(hosted.server.url, {
        ...request,
        path: `/${name}${request.path}`,
      });

      expect(JSON.parse(decodeURIComponent(headers['x-received']))).toEqual(
        expect.objectContaining(expected),
      );
    }
  });
}

export const SERVER_REPORTS = {
  purpose: 'reports',
  apis: Object.fromEntries([...reports.map((report) => [report.name, report]), ...echoing]),
  tests,
};
