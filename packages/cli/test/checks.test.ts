import { gen, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

const spec = (path, more = '') =>
  `openapi: 3.1.0\ninfo: { title: A, version: '1' }\npaths:\n  ${path}:\n    get:\n      responses: { 204: { description: Done } }\n${more}`;
const cwd = scratchFolder('cli-test', 'checks');
writeFiles(cwd, {
  'a.yaml': spec('/a'),
  'b.yaml': spec('/b'),
  'bad, one.yaml': spec('/a', '      "x\\n::y": 1'),
  'broken.yaml': 'a: [',
});

test.each([
  ['validate a.yaml', 0, 'a.yaml is valid.'],
  ['validate broken.yaml', 2, ''],
  ['lint a.yaml', 0, '0 errors, 2 warnings.'],
  ['lint a.yaml --strict', 1, 'a.yaml:5:5: warning operation-id'],
  ['lint a.yaml --preset swagger-to', 1, '6 |       responses'],
  ['diff a.yaml a.yaml', 0, 'No changes.'],
  ['diff a.yaml b.yaml', 1, '1 breaking change, 1 other change.'],
  ['diff a.yaml broken.yaml', 2, ''],
  ['diff a.yaml', 2, ''],
])('gen %s exits with %i', async (line, code, text) => {
  expect(await gen(line.split(' '), cwd)).toMatchObject({
    code,
    stdout: expect.stringContaining(text),
  });
});

test('prints findings for programs', async () => {
  const print = async (format) =>
    (await gen(['validate', 'bad, one.yaml', '--format', format], cwd)).stdout;

  expect(JSON.parse(await print('json'))).toMatchObject([
    { code: 'invalid-structure', file: 'bad, one.yaml', line: 7 },
  ]);
  expect(await print('github')).toMatch(
    /^::error file=bad%2C one.yaml,line=7,col=\d+,title=invalid-structure::.*x%0A::y.*\n$/,
  );
  expect(JSON.parse(await print('sarif')).runs[0].results).toMatchObject([
    {
      ruleId: 'invalid-structure',
      level: 'error',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'bad%2C%20one.yaml' },
            region: { startLine: 7 },
          },
        },
      ],
    },
  ]);
});
