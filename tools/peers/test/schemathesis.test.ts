import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildProject, NODE_SERVERS } from '@gen/conformance';
import {
  fuzzRuns,
  mustRun,
  PYTHON_ENVIRONMENT,
  scratchFolder,
  send,
  writeFiles,
} from '@gen/harness';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { FIXTURES, installPython } from './programs.ts';
import { DESCRIPTION, NEVER_SERVED, OPERATIONS } from './schemathesis/description.ts';
import { EXCEPTIONS, exceptionsFor } from './schemathesis/exceptions.ts';

const { seed, numRuns } = fuzzRuns(20);

let python;
beforeAll(async () => void (python = await installPython('schemathesis')));

async function runSchemathesis(name, url) {
  const folder = scratchFolder('peers/schemathesis', name);
  writeFiles(folder, { 'openapi.json': DESCRIPTION });
  const config = join(FIXTURES, 'schemathesis/schemathesis.toml');
  const flags = [`--url=${url}/api`, `--seed=${seed}`, `--max-examples=${numRuns}`];
  const output = await mustRun(
    python,
    ['-m', 'schemathesis.cli', '--config-file', config, 'run', 'openapi.json', ...flags],
    folder,
    { ...PYTHON_ENVIRONMENT, SCHEMATHESIS_HOOKS: join(FIXTURES, 'schemathesis/hooks.py') },
  );
  writeFiles(folder, { 'output.txt': output });
  return readFileSync(join(folder, 'log.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test.each(NODE_SERVERS)('Schemathesis finds no fault in $name', async (definition) => {
  const server = await (await buildProject(definition, 'peers')).start();
  onTestFinished(() => server.stop());
  const log = await runSchemathesis(definition.name, server.url);
  const failures = log.filter(({ failure }) => failure);
  const used = new Set(failures.flatMap(exceptionsFor));
  const served = new Set(
    log.filter(({ status }) => status < 300).map(({ operation }) => operation),
  );

  expect(failures.filter((one) => exceptionsFor(one).includes(undefined))).toEqual([]);
  expect(EXCEPTIONS.filter((one) => !one.rare && !used.has(one))).toEqual([]);
  expect(OPERATIONS.filter((id) => !served.has(id))).toEqual(Object.keys(NEVER_SERVED));
  expect((await send(server.url, { path: '/api/state' })).json.logged).toEqual([]);
});
