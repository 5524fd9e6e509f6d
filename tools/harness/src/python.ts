import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { mustRun, ROOT, scratchFolder } from './commands.ts';

const LONGEST_INSTALL_MS = 300_000;

export const PYTHON: string = process.env['PYTHON'] ?? 'python3';

/** Python writes nothing beside the fixtures, orders its sets alike on every run, and uses no proxy. */
export const PYTHON_ENVIRONMENT: Readonly<Record<string, string>> = {
  PYTHONPYCACHEPREFIX: join(ROOT, 'tmp/packages/pycache'),
  PYTHONDONTWRITEBYTECODE: '',
  PYTHONHASHSEED: '0',
  PYRIGHT_PYTHON_IGNORE_WARNINGS: '1',
  RUFF_NO_CACHE: 'true',
  OTEL_SDK_DISABLED: 'true',
  no_proxy: '*',
};

/** Whether there is a Python that can run what Gen generates, and make a virtual environment. */
export const hasPython: boolean =
  spawnSync(PYTHON, ['-c', 'import ensurepip, sys; assert sys.version_info >= (3, 11)']).status ===
  0;

/** For the title of a test that is skipped without Python: empty if it is there, and else the reason. */
export const WITHOUT_PYTHON: string = hasPython ? '' : ' (skipped: needs Python 3.11 with venv)';

/** `mustRun`, by default in the environment above. */
export function pythonOrThrow(
  python: string,
  args: readonly string[],
  cwd: string,
  environment: NodeJS.ProcessEnv = PYTHON_ENVIRONMENT,
): Promise<string> {
  return mustRun(python, args, cwd, environment);
}

/** Installs a list of requirements into a virtual environment under `tmp/`, once, and gives its Python. */
export async function pythonWith(name: string, requirements: string): Promise<string> {
  const wanted = readFileSync(requirements, 'utf8');
  const home = join(ROOT, 'tmp/packages', `python-${name}`);
  const [python, record] = [join(home, 'bin/python'), join(home, 'installed.txt')];
  // Tests in several processes may ask at once.
  const lock = `${home}.lock`;
  mkdirSync(dirname(home), { recursive: true });
  while (!existsSync(record) || readFileSync(record, 'utf8') !== wanted) {
    if (mkdirSync(lock, { recursive: true }) === undefined) {
      const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - since > LONGEST_INSTALL_MS) rmSync(lock, { recursive: true, force: true });
      await pause(500);
      continue;
    }
    try {
      scratchFolder('packages', `python-${name}`);
      await pythonOrThrow(PYTHON, ['-m', 'venv', home], home, {});
      const flags = ['--no-deps', '--no-compile', '--disable-pip-version-check'];
      await pythonOrThrow(python, ['-m', 'pip', 'install', ...flags, '-r', requirements], home, {});
      writeFileSync(record, wanted);
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }
  return python;
}

/** A Python with the client's dependencies, pytest, mypy, pyright and Ruff. */
export function pythonTools(): Promise<string> {
  return pythonWith('tools', join(ROOT, 'tools/harness/python-tools.txt'));
}
