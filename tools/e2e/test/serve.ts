import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const LOOPBACK = join(import.meta.dirname, '../fixtures/loopback.cjs');
const LONGEST_START_MS = 240_000;

/**
 * Runs a line until the test ends, and gives the address of the server that it starts on `PORT`.
 * That may be a grandchild, as under `nx serve`, so the line gets a process group.
 */
export function serve(line: string, cwd: string, environment: NodeJS.ProcessEnv): Promise<string> {
  const child = spawn(line, {
    cwd,
    shell: true,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      ...process.env,
      NO_COLOR: '1',
      ...environment,
      HOST: '127.0.0.1',
      // No server gets this port: the preload knows the app by it, and takes a free one.
      PORT: '3999',
      NODE_OPTIONS: `--require ${JSON.stringify(LOOPBACK)}`,
    },
  });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  const signal = (name: NodeJS.Signals): void => {
    try {
      process.kill(-(child.pid as number), name);
    } catch {
      // The group has ended.
    }
  };
  const stop = async (): Promise<void> => {
    // Nx ends the tasks that it has put into groups of their own only when it is asked politely.
    signal('SIGTERM');
    const patience = setTimeout(signal, 10_000, 'SIGKILL');
    await ended;
    clearTimeout(patience);
  };
  onTestFinished(stop);

  let output = '';
  return new Promise((resolve, reject) => {
    const timer = setTimeout(stop, LONGEST_START_MS);
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text;
        const url = /Test address: (http:\/\/[\d.:]+)\//.exec(output)?.[1];
        if (url === undefined) return;
        clearTimeout(timer);
        resolve(url);
      });
    void ended.then(() => {
      clearTimeout(timer);
      reject(new Error(`${line} ended without listening.\n${output}`));
    });
  });
}
