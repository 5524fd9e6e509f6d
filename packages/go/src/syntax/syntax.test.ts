import { spawnSync } from 'node:child_process';
import { hasGo, WITHOUT_GO } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { docComment } from './comment.ts';
import { alignedRows, shortFunction } from './layout.ts';
import { stringLiteral, tagLiteral } from './literal.ts';
import { exportedName, fileStem, unexportedName } from './names.ts';

test.each([
  ['pet_id', 'PetID', 'petID'],
  ['userIds', 'UserIDs', 'userIDs'],
  ['api-key', 'APIKey', 'apiKey'],
  ['Identity', 'Identity', 'identity'],
  ['sha256Url', 'SHA256URL', 'sha256URL'],
  ['2fa', 'X2fa', 'x2fa'],
  ['名前', 'X名前', 'x名前'],
  ['', 'X', 'x'],
])('%j is %s, or %s', (text, exported, unexported) => {
  expect([exportedName(text), unexportedName(exported)]).toEqual([exported, unexported]);
});

test('no file name is a build condition', () => {
  expect(['load_test', 'for-linux', '…'].map(fileStem)).toEqual(['loadtest', 'forlinux', 'group']);
});

test.each([
  ['ListPets', 'List all pets', '// ListPets lists all pets.\n'],
  ['Search', 'Searches the log.', '// Search searches the log.\n'],
  ['Pet', 'An animal for sale', '// Pet is an animal for sale.\n'],
  ['Nic', 'A `Nic` represents a device.', '// Nic: A `Nic` represents a device.\n'],
  ['ListResult', 'List of pets', '// ListResult: List of pets.\n'],
  ['OrderStatus', 'Order status.', ''],
])('%s with the text %j', (name, description, comment) => {
  expect(docComment({ description }, { name })).toBe(comment);
});

test('a literal has nothing invisible, and a tag no backtick', () => {
  expect(stringLiteral('a"\\\n\0\ufeff\ud800é')).toBe('"a\\"\\\\\\n\\u0000\\ufeff\ufffdé"');
  expect(tagLiteral({ key: 'a`b', json: undefined })).toBe('`key:"a\\x60b"`');
});

test.skipIf(!hasGo)(`gofmt leaves any text's declarations as they are${WITHOUT_GO}`, async () => {
  const pieces = [
    ...[
      '\n',
      '\n',
      '\n\n',
      '\n\n',
      '\r',
      ' ',
      '  ',
      '\t',
      '\u00a0',
      '\u2028',
      '\0',
      '\ufeff',
      '\ud800',
      '𝒜',
      'é',
    ],
    ...[
      '```\n',
      '\n```\n',
      '``',
      "''",
      '- ',
      '1. ',
      '# ',
      '#',
      '{',
      '}',
      '\\',
      '*/',
      '[a]: http://b',
      '[a]',
    ],
    ...['+build x', 'go:embed a', 'Title', 'Some Words', 'word', 'long '.repeat(25), '.'],
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((list) => list.join(''));
  const samples = await fc.sample(fc.tuple(text, text, fc.boolean()), { seed: 1, numRuns: 3000 });
  const declarations = samples.map(([one, other, isNamed], index) => {
    const name = `T${index}`;
    const rows = [
      { cells: [exportedName(one), 'int', tagLiteral({ key: one })] },
      {
        comment: docComment({ description: other }, { indent: '\t' }),
        cells: ['B', 'string', '`a:""`'],
      },
      { cells: [exportedName(other), 'any', tagLiteral({ key: other })] },
    ];
    const comment = docComment(
      { summary: one, description: other },
      isNamed ? { name, remark: 'is it.' } : {},
    );
    const method = shortFunction(
      `func (${name}) M${'x'.repeat(index % 100)}()`,
      index % 3 ? 'return' : '',
    );
    return `${comment}type ${name} struct {\n${alignedRows(rows)}}\n\n${method}\n`;
  });
  const input = `package a\n\n${declarations.join('\n')}`;

  const { stdout, stderr } = spawnSync('gofmt', ['-d'], { input, encoding: 'utf8' });

  expect((stdout + stderr).slice(0, 2000)).toBe('');
});
