import * as fc from 'fast-check';
import { ADMIN_REQUESTS } from './apps.ts';

const rarely = (usual, odd) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary: odd, weight: 1 });
const byte = fc
  .integer({ min: 1, max: 255 })
  .filter((code) => code !== 10 && code !== 13)
  .map((code) => String.fromCharCode(code));
const noise = fc.oneof(
  fc.constantFrom(
    ...'/ // \\ . .. /. /.. /./ /../ /x/.. %2e %2e%2e/ %2f %2F %5c %25 %2561 % %zz %00 %0a %0d %09 %20 %23 %3f %3b %c0%af %ff %E2%80%A8 ; ;x=1 ? ?/ # #/ : :: @ * + & =  '.split(
      ' ',
    ),
  ),
  byte,
);
const origin = fc.oneof(
  fc.constantFrom('*', '//a', 'a:80', 'http:', 'http:/', 'http://'),
  fc
    .tuple(
      fc.constantFrom('http', 'https', 'HTTP', 'ws', 'file', 'javascript', 'x'),
      fc.constantFrom(
        'a',
        '127.0.0.1',
        'a:80',
        'a:',
        'a:x',
        'a:99999',
        'u:p@a',
        '[::1]',
        '[::1',
        '[:]',
        'xn--',
        'a..b',
        '999.1.1.1',
        '',
      ),
      rarely('', noise),
    )
    .map(([scheme, host, more]) => `${scheme}://${host}${more}`),
);
const CHANGES = {
  insert: (char, text) => text + char,
  append: (char, text) => char + text,
  replace: (_char, text) => text,
  upper: (char) => char.toUpperCase(),
  escape: (char) => `%${char.charCodeAt(0).toString(16)}`,
};
const change = fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.nat(), noise);

/** A request that is served or guarded, with its target bent. */
export const requestLine = fc
  .record({
    line: fc.constantFrom(
      ...ADMIN_REQUESTS,
      'GET /files/a',
      'GET /admin/page',
      'OPTIONS /admin/stats',
    ),
    prefix: fc.constantFrom('', '/t/acme'),
    before: rarely('', origin),
    changes: fc.array(change, { maxLength: 3 }),
    after: rarely('', noise),
  })
  .map(({ line, prefix, before, changes, after }) => {
    const [method, path] = line.split(' ');
    const chars = [...(prefix + path)];
    for (const [kind, place, text] of changes) {
      const index = place % chars.length;
      chars[index] = CHANGES[kind](chars[index], text);
    }
    return `${method} ${before}${chars.join('')}${after}`;
  });
