import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readApi } from '@gen/core';
import {
  generateProject,
  go,
  hasGo,
  ROOT,
  scratchFolder,
  WITHOUT_GO,
  writeFiles,
} from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { goModel } from '../src/model.ts';

const MODULE = 'example.com/app';
const FIXTURE = readFileSync(join(import.meta.dirname, 'fixtures/samples_test.go'), 'utf8');
// SAMPLED_SPECS names other descriptions, with spaces between them.
const SPECS = process.env.SAMPLED_SPECS?.trim().split(/\s+/) ?? ['tools/conformance/openapi.yaml'];

async function messagesOf(spec) {
  const { api } = await readApi(spec, { cwd: ROOT });
  const { groups } = goModel(api, 'server', { package: 'api', module: MODULE }, {});
  const rows = groups
    .flatMap(({ operations }) => operations)
    .flatMap(({ name, request, statuses }) =>
      [{ key: '', type: request }, ...statuses].map(
        ({ key, type }) => `\t{${JSON.stringify(name)}, "${key}", ${type}{}},\n`,
      ),
    );
  return `package api\n\nvar messages = []message{\n${rows.join('')}}\n`;
}

describe.skipIf(!hasGo)(`a new Go service${WITHOUT_GO}`, () => {
  test.each(SPECS)(
    'passes its tests, mocks each operation, and loses no field of %s',
    async (spec) => {
      const project = scratchFolder('go-samples', basename(spec));
      await generateProject('go:server', spec, project, ['--module', MODULE]);
      writeFiles(project, {
        'api/samples_test.go': FIXTURE,
        'api/messages_test.go': await messagesOf(spec),
      });

      const { code, stdout, stderr } = await go(['test', '-v', './...'], project);
      writeFiles(project, { 'test.log': stdout + stderr });
      // No request can meet the scheme of `secureUndeclared`.
      const findings = stdout
        .split('\n')
        .filter((line) => /^UNSATISFIED|^\s+\S+\.go:\d+: (?!To do|secureUndeclared)/.test(line));

      expect({ code, stderr, findings }).toEqual({ code: 0, stderr: '', findings: [] });
      expect(stdout).toMatch(/^CHECKED [1-9]/m);
      expect(stdout).toMatch(/To do: \S+ is not written/);
    },
    300_000,
  );
});
