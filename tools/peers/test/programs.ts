import { join } from 'node:path';
import { pythonWith, run } from '@gen/harness';

export const FIXTURES = join(import.meta.dirname, '../fixtures');

/** Runs a program that must succeed, and gives its output. */
export async function mustRun(command, args, cwd, environment?) {
  const { code, stdout, stderr } = await run(command, args, cwd, environment);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** The Python that has a fixture's `requirements.txt`. */
export const installPython = (fixture) =>
  pythonWith(fixture, join(FIXTURES, fixture, 'requirements.txt'));
