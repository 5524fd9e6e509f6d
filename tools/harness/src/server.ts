import { spawn } from 'node:child_process';
import { scriptEnvironment, scriptOf } from './commands.ts';

export interface RunningServer {
  readonly url: string;
  readonly pid: number;
  /** All that it has printed so far. */
  output(): string;
  /** Settles when it has ended. */
  readonly ended: Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const LONGEST_START_MS = 90_000;

/** Starts one of a project's scripts on a free loopback port, and waits until it prints its address. */
export function startServer(
  project: string,
  script: string,
  environment: Readonly<Record<string, string>> = {},
): Promise<RunningServer> {
  return startCommand(scriptOf(project, script), project, environment);
}

/** Like `startServer`, for any line for the shell. */
export function startCommand(
  line: string,
  cwd: string,
  environment: Readonly<Record<string, string>> = {},
  addressIn: (output: string) => string | undefined = (output) =>
    /listening on (http:\/\/\S+)\s/i.exec(output)?.[1],
): Promise<RunningServer> {
  // With `exec`, the server takes the shell's place, and so gets the signal that stops it.
  const command = `${process.platform === 'win32' ? '' : 'exec '}${line}`;
  const env = scriptEnvironment({ PORT: '0', HOST: '127.0.0.1', ...environment });
  const child = spawn(command, {
    cwd,
    shell: true,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const ended = new Promise<void>((resolve) => child.once('close', () => resolve())).then(
    () => void process.off('exit', kill),
  );
  let output = '';

  return new Promise((resolve, reject) => {
    const timer = setTimeout(kill, LONGEST_START_MS);
    const onText = (text: string): void => {
      output += text;
      const url = addressIn(output.slice(-text.length - 200));
      if (url === undefined) return;
      clearTimeout(timer);
      resolve({
        url,
        pid: child.pid as number,
        output: () => output,
        ended,
        stop: (signal = 'SIGKILL') => (child.kill(signal), ended),
      });
    };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', onText);
    void ended.then(() => {
      clearTimeout(timer);
      reject(new Error(`The server ended without printing its address.\n${output}`));
    });
  });
}
