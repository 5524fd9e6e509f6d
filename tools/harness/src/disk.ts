// Disks that misbehave, for code that runs in the test's own process.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, relative, sep } from 'node:path';

type Call = (...args: unknown[]) => unknown;

const WRITES = ['writeFile', 'rename', 'mkdir', 'rm', 'rmdir', 'chmod', 'chown'];
const READS = ['readFile', 'readdir', 'stat', 'realpath', 'exists'];

/** Runs `job` with these synchronous functions of `node:fs` wrapped. A call that one makes of another is not. */
async function intercepting<Result>(
  names: readonly string[],
  wrap: (call: Call, args: unknown[], name: string) => unknown,
  job: () => Result | Promise<Result>,
): Promise<Result> {
  const functions = fs as unknown as Record<string, Call>;
  const originals = names.map((name) => [name, functions[`${name}Sync`] as Call] as const);
  let isInside = false;
  for (const [name, call] of originals)
    functions[`${name}Sync`] = Object.assign((...args: unknown[]) => {
      if (isInside) return call(...args);
      isInside = true;
      try {
        return wrap(call, args, name);
      } finally {
        isInside = false;
      }
    }, call);
  syncBuiltinESMExports();
  try {
    return await job();
  } finally {
    for (const [name, call] of originals) functions[`${name}Sync`] = call;
    syncBuiltinESMExports();
  }
}

/**
 * Runs `job` as if it were killed at its write number `step`: nothing after that reaches the disk. Each
 * of `tears` adds a step within the writing of a file, which leaves that share of it. Returns false
 * if the job has fewer steps.
 */
export async function killedAt(
  step: number,
  job: () => unknown,
  tears: (path: string) => readonly number[] = () => [0.5],
): Promise<boolean> {
  let left = step;
  const wrap = (call: Call, args: unknown[], name: string): unknown => {
    const [path, content, options] = args as [string, string, unknown];
    if (left-- <= 0) throw new Error('Killed');
    for (const share of name === 'writeFile' ? tears(path) : [])
      if (left-- === 0) {
        call(path, content.slice(0, content.length * share), options);
        throw new Error('Killed');
      }
    return call(...args);
  };
  await intercepting(WRITES, wrap, job).catch((error: unknown) => {
    if (left >= 0) throw error;
  });
  return left < 0;
}

/** Runs `job` as if the disk ignored letter case under `root`, and kept each name as it was made. */
export function ignoringCase<Result>(
  root: string,
  job: () => Result | Promise<Result>,
): Promise<Result> {
  const list = fs.readdirSync;
  const spelled = (folder: string, name: string): string => {
    try {
      return list(folder).find((other) => other.toLowerCase() === name.toLowerCase()) ?? name;
    } catch {
      return name;
    }
  };
  const onDisk = (path: unknown): unknown =>
    typeof path === 'string' && path.startsWith(root + sep)
      ? relative(root, path)
          .split(sep)
          .reduce((folder, name) => join(folder, spelled(folder, name)), root)
      : path;
  return intercepting(
    [...WRITES, ...READS],
    (call, [path, second, ...rest], name) =>
      call(onDisk(path), name === 'rename' ? onDisk(second) : second, ...rest),
    job,
  );
}
