import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, scratchFolder } from '@gen/harness';

export const FIXTURES = join(import.meta.dirname, '../fixtures');

/** Python writes nothing beside the fixtures, orders its sets alike on every run, and uses no proxy. */
export const PYTHON_ENVIRONMENT = {
  PYTHONPYCACHEPREFIX: join(ROOT, 'tmp/packages/pycache'),
  PYTHONHASHSEED: '0',
  OTEL_SDK_DISABLED: 'true',
  no_proxy: '*',
};

/** Runs a program that must succeed, and gives its output. */
export async function mustRun(command, args, cwd, environment?) {
  const { code, stdout, stderr } = await run(command, args, cwd, environment);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Installs a fixture's `requirements.txt` into a virtual environment, once, and gives its Python. */
export async function installPython(fixture) {
  const requirements = join(FIXTURES, fixture, 'requirements.txt');
  const wanted = readFileSync(requirements, 'utf8');
  const home = join(ROOT, 'tmp/packages', `python-${fixture}`);
  const [python, record] = [join(home, 'bin/python'), join(home, 'installed.txt')];
  if (existsSync(record) && readFileSync(record, 'utf8') === wanted) return python;

  scratchFolder('packages', `python-${fixture}`);
  await mustRun(process.env.PYTHON ?? 'python3', ['-m', 'venv', home], home);
  const flags = ['--no-deps', '--no-compile', '--disable-pip-version-check'];
  await mustRun(python, ['-m', 'pip', 'install', ...flags, '-r', requirements], home);
  writeFileSync(record, wanted);
  return python;
}
