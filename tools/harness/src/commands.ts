import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));
export const GEN_BIN: string = join(ROOT, 'packages/cli/bin/gen.js');

const LONGEST_RUN_MS = 600_000;

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** What npm would give a script, so that a project in `tmp/` uses the workspace's tools. */
export function scriptEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  return {
    ...process.env,
    PATH: [join(ROOT, 'node_modules/.bin'), process.env['PATH']].join(delimiter),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    ...extra,
  };
}

/** Runs a program to its end. Without `args`, `command` is a line for the shell. */
export function run(
  command: string,
  args: readonly string[] | undefined,
  cwd: string,
  environment: NodeJS.ProcessEnv = {},
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args ?? [], {
      cwd,
      shell: !args,
      env: scriptEnvironment(environment),
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: LONGEST_RUN_MS,
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
    child.once('error', reject).once('close', (code) => resolve({ code, ...output }));
  });
}

/** Like `run`, but returns what it printed, and throws that if it fails. */
export async function mustRun(
  command: string,
  args: readonly string[],
  cwd: string,
  environment: NodeJS.ProcessEnv = {},
): Promise<string> {
  const { code, stdout, stderr } = await run(command, args, cwd, environment);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

export function gen(args: readonly string[], cwd: string = ROOT): Promise<Outcome> {
  return run(process.execPath, [GEN_BIN, ...args], cwd);
}

export function scriptsOf(project: string): Readonly<Record<string, string>> {
  return (
    (
      JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')) as {
        scripts?: Record<string, string>;
      }
    ).scripts ?? {}
  );
}

export function scriptOf(project: string, name: string): string {
  const script = scriptsOf(project)[name];
  if (script === undefined) throw new Error(`${project} has no script "${name}".`);
  return script;
}

export function runScript(project: string, name: string): Promise<Outcome> {
  return run(scriptOf(project, name), undefined, project);
}

/** An empty folder under `tmp/`, where a project finds its dependencies in the workspace. */
export function scratchFolder(...path: string[]): string {
  const folder = join(ROOT, 'tmp', ...path);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}
