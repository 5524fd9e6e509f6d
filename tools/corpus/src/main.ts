import { existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { hasGo, hasPython, scratchFolder } from '@gen/harness';
import { check } from './check.ts';
import { discover } from './discover.ts';

const LINES_SHOWN = 20;

function refuse(message: string): never {
  console.error(
    `${message}\nUsage: npm run corpus -- PATH... [--target nest:server] [--flag=--option=value] [--thorough] [--keep]`,
  );
  process.exit(2);
}

function readArguments(): {
  specs: string[];
  target: string;
  flag?: string[];
  thorough: boolean;
  keep: boolean;
} {
  const options = {
    target: { type: 'string', default: 'nest:server' },
    flag: { type: 'string', multiple: true },
    thorough: { type: 'boolean', default: false },
    keep: { type: 'boolean', default: false },
  } as const;
  try {
    const { positionals, values } = parseArgs({ options, allowPositionals: true });
    const missing = positionals.find((path) => !existsSync(path));
    if (missing !== undefined) refuse(`There is no ${missing}.`);
    const specs = positionals.flatMap((path) => discover(resolve(path)));
    return specs.length > 0 ? { specs, ...values } : refuse('There is no description to check.');
  } catch (error) {
    return refuse((error as Error).message);
  }
}

// npm runs scripts in the workspace's root, but paths are meant from where the user is.
process.chdir(process.env['INIT_CWD'] ?? '.');
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

const { specs, target, flag: flags = [], thorough, keep } = readArguments();
if (target.startsWith('go:') && !hasGo) refuse(`Checking ${target} needs Go 1.26 on the PATH.`);
if (target.startsWith('python:') && !hasPython) refuse(`Checking ${target} needs Python 3.11.`);
const scratch = scratchFolder('corpus', String(process.pid));
const queue = specs.entries();
let [passed, failed] = [0, 0];

async function work(): Promise<void> {
  for (const [index, spec] of queue) {
    const project = join(scratch, String(index + 1));
    const fault = await check(spec, [target, ...flags], project, thorough).catch(
      (error: unknown) => (error as Error).message,
    );
    if (fault === undefined) passed++;
    else failed++;
    const isKept = keep || fault !== undefined;
    console.log(
      `[${passed + failed}/${specs.length}] ${fault === undefined ? 'ok  ' : 'FAIL'} ${relative('.', spec)}${isKept ? ` (in ${relative('.', project)})` : ''}`,
    );
    if (fault !== undefined)
      console.log(fault.split('\n').slice(0, LINES_SHOWN).join('\n').replace(/^/gm, '    '));
    if (!isKept) rmSync(project, { recursive: true, force: true });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
if (failed === 0 && !keep) rmSync(scratch, { recursive: true, force: true });
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
