import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readApi } from '@gen/core';
import { PYTHON_ENVIRONMENT, pythonTools, ROOT, run } from '@gen/harness';

const LOAD = join(import.meta.dirname, 'load_package.py');

/** Caches of mypy that no run is using. With one, it does not check the libraries again. */
const freeCaches: string[] = [];
let cacheCount = 0;

/**
 * Checks a generated Python project, and that it has each operation of its description. A thorough
 * check adds pyright. Returns what went wrong, or nothing.
 */
export async function checkPython(
  project: string,
  spec: string | undefined,
  isThorough: boolean,
): Promise<string | undefined> {
  const python = await pythonTools();
  const expected = spec === undefined ? [] : [String((await readApi(spec)).api?.operations.length)];
  const cache = freeCaches.pop() ?? join(ROOT, 'tmp/packages', `mypy-${cacheCount++}`);
  writeFileSync(join(project, 'pyrightconfig.json'), '{ "typeCheckingMode": "strict" }');
  const steps: Record<string, string[]> = {
    'ruff format': ['-m', 'ruff', 'format', '--diff', 'src'],
    'ruff check': ['-m', 'ruff', 'check', '--output-format=concise', 'src'],
    Loading: ['-B', '-W', 'error', LOAD, ...expected],
    mypy: ['-m', 'mypy', '--strict', `--cache-dir=${cache}`, 'src'],
    ...(isThorough && { pyright: ['-m', 'pyright', '--warnings', '--pythonpath', python, 'src'] }),
  };
  try {
    for (const [name, args] of Object.entries(steps)) {
      const { code, stdout, stderr } = await run(python, args, project, PYTHON_ENVIRONMENT);
      if (code !== 0) return `${name} failed:\n${stdout}${stderr}`;
    }
    return undefined;
  } finally {
    freeCaches.push(cache);
  }
}
