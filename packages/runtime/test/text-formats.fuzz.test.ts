import { isIPv4, isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import { fuzzRuns } from '@gen/harness';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TEXT_FORMATS } from '../src/formats/formats.ts';

const passes = (format, text) => TEXT_FORMATS.get(format).test(text);

/** A good text, with up to two characters put in, changed or taken out. */
function near(good, characters) {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...characters));
  return fc.tuple(good, fc.array(edit, { maxLength: 2 })).map(([text, edits]) =>
    edits.reduce((last, [place, length, character]) => {
      const at = place % (last.length + 1);
      return last.slice(0, at) + character + last.slice(at + length);
    }, text),
  );
}

const instant = fc
  .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const ajv = (format) => (text) => fullFormats[format].validate(text);

test.each([
  [
    'date',
    near(
      instant.map((text) => text.slice(0, 10)),
      '01239-',
    ),
    ajv('date'),
  ],
  ['date-time', near(instant, '01269:.tZ'), ajv('date-time')],
  ['ipv4', near(fc.ipV4(), '0259.'), isIPv4],
  ['ipv6', near(fc.ipV6(), '0fg:.'), isIPv6],
  ['uuid', near(fc.uuid(), '0Fg-'), (text) => fullFormats.uuid.test(text)],
  ['email', near(fc.emailAddress(), '@(a '), (text) => fullFormats.email.test(text)],
])('a %s is what others take for one', (format, texts, theirs) =>
  fc.assert(
    fc.property(texts, (text) => {
      // Ajv also wants a dot in the domain, which RFC 5321 does not.
      fc.pre(format !== 'email' || /@.*\./.test(text));

      expect(passes(format, text)).toBe(theirs(text));
    }),
    fuzzRuns(300),
  ),
);

test.each([
  ['uri', fc.webUrl({ withFragments: true, withQueryParameters: true })],
  ['byte', fc.base64String()],
  ['hostname', fc.stringMatching(/^[a-zåäöéßλж日本]{1,9}\.org$/).map(domainToASCII)],
])('takes every %s that others make', (format, texts) =>
  fc.assert(
    fc.property(texts, (text) => passes(format, text)),
    fuzzRuns(200),
  ),
);

test.each([...TEXT_FORMATS.keys()])('%s refuses a long text that is nearly right', (format) => {
  const texts = ['a.', '1', '%41', '@', ':1'].flatMap((unit) =>
    ['', 'P', 'a://', '2030-01-31T09:30:00.'].map((start) => `${start}${unit.repeat(2e5)}\n`),
  );

  expect(texts.filter((text) => passes(format, text))).toHaveLength(0);
});
