import { gen, go, hasGo, scratchFolder, WITHOUT_GO, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';
import { blocksOf } from './pages.ts';

const goFile = (name, imports, ...code) =>
  [`package ${name}`, ...imports.split(' ').map((path) => `import "${path}"`), ...code].join('\n');

test.skipIf(!hasGo)(`the code of the Go page passes its test${WITHOUT_GO}`, async () => {
  const blocks = blocksOf('docs/go.md');
  const folder = scratchFolder('docs-test', 'go');
  writeFiles(folder, { 'openapi.yaml': blocks['openapi.yaml'] });
  await gen(['go:server', 'openapi.yaml', '--directory=.', '--module=example.com/app'], folder);
  writeFiles(folder, {
    'internal/handlers/pets.go': goFile(
      'handlers',
      'context database/sql errors net/http example.com/app/api',
      'type Pets struct{}',
      blocks.handler,
      `func mount(mux *http.ServeMux) {\n${blocks.options}${blocks.mount}}`,
    ),
    'internal/handlers/auth.go': goFile(
      'handlers',
      'context example.com/app/api',
      'var sessions map[string]string',
      'var _ = api.Authenticators{Bearer: authenticateBearer}',
      blocks.authenticator,
    ),
    'internal/handlers/pets_test.go': goFile(
      'handlers_test',
      'testing example.com/app/api/apitest',
      blocks.test,
    ),
  });
  const { code, stdout, stderr } = await go(['test', '-v', './internal/handlers'], folder);

  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toContain('PASS: TestGetPet/valid');
});
