import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import {
  generateProject,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonWith,
  scratchFolder,
} from '@gen/harness';
import { rounded, withSpread } from './compare.ts';
import { median } from './measure.ts';
import { githubDescription } from './peers.ts';

const FIXTURES = join(import.meta.dirname, '../fixtures/python');
const ROUNDS = 61;

type Times = Record<string, number[]>;

/** Whole processes, with their bytecode cached as it is after an install. */
export async function benchPythonImport(): Promise<void> {
  const [python, spec] = [await benchPython(), await githubDescription()];
  const folder = scratchFolder('bench', 'python-import');
  await generateProject('python:client', spec, folder, ['--package=github']);
  const { components } = JSON.parse(readFileSync(spec, 'utf8')) as {
    components: { examples: Record<string, { value: object }> };
  };
  await serving(components.examples['full-repository-default-response']?.value, async (url) => {
    const libraries = 'import httpx2; from pydantic import BaseModel';
    const jobs = {
      'httpx2 and pydantic': libraries,
      'The same, and a bare request': `${libraries}; httpx2.get("${url}").json()`,
      'The client, and its first call': `from github import Client; assert Client(base_url="${url}").repos.repos_get("a", "b").owner.login`,
    };
    const times: Times = {};
    for (let round = 0; round <= ROUNDS; round++)
      for (const [name, code] of Object.entries(jobs)) {
        const start = performance.now();
        await pythonOrThrow(python, ['-c', code], join(folder, 'src'));
        if (round > 0) (times[name] ??= []).push(performance.now() - start);
      }
    report("Starting the Python client of GitHub's description", times);
  });
}

/** OpenAPI Generator needs Java. */
export async function benchPythonDecoding(): Promise<void> {
  const [python, spec] = [await benchPython(), join(FIXTURES, 'openapi.yaml')];
  const folder = scratchFolder('bench', 'python-decoding');
  await generateProject('python:client', spec, join(folder, 'orders'));
  const flags = ['generate', '-g', 'python', '-i', spec, '-o', 'theirs'];
  await pythonOrThrow(join(python, '../openapi-generator-cli'), flags, folder);
  const order = (): object => ({
    id: randomUUID(),
    placedAt: '2030-01-02T03:04:05Z',
    status: 'paid',
    note: null,
    customer: { name: 'Ada Lovelace', isNew: false },
    lines: Array.from({ length: 3 }, (_, at) => ({ sku: `A-104${at}`, quantity: 2, price: 9.95 })),
  });
  const length = Math.ceil(1e6 / JSON.stringify(order()).length);
  await serving(Array.from({ length }, order), async (url) => {
    const environment = { ...PYTHON_ENVIRONMENT, PYTHONPATH: 'orders/src:theirs' };
    const script = [join(FIXTURES, 'decode.py'), url, String(ROUNDS)];
    const output = await pythonOrThrow(python, script, folder, environment);
    report('A call that gives 1 MB of JSON', JSON.parse(output) as Times);
  });
}

function benchPython(): Promise<string> {
  return pythonWith('bench', join(FIXTURES, 'requirements.txt'));
}

async function serving(value: unknown, use: (url: string) => Promise<void>): Promise<void> {
  const body = JSON.stringify(value);
  const server = createServer((_, response) => {
    response.writeHead(200, { 'content-type': 'application/json' }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close().closeAllConnections();
  }
}

function report(title: string, times: Times): void {
  const [base = []] = Object.values(times);
  const rows = Object.entries(times).map(([name, own]) => [
    name,
    {
      ms: rounded(median(own), 1),
      ratio: withSpread(own.map((one, at) => one / (base[at] as number))),
    },
  ]);
  console.log(`${title}, medians of ${ROUNDS} runs:`);
  console.table(Object.fromEntries(rows));
}
