import { createRequire } from 'node:module';
import { closest, type OptionDefinition } from '@gen/core';
import type { Command } from './commands/command.ts';
import { runGenerator } from './commands/generate.ts';
import { COMMANDS } from './commands/list.ts';
import { EXIT, UsageError } from './exit.ts';
import { reportFailure } from './failure.ts';
import { parseFlags, wantsHelp } from './flags.ts';
import { commandHelp, MAIN_HELP } from './help.ts';
import { hasWritten } from './write.ts';

const VERBOSE: OptionDefinition = {
  type: 'boolean',
  description: 'Add the stack to a fault in Gen itself.',
};

/** Runs `gen` with the given arguments, and sets the exit code. */
export async function main([command, ...args]: readonly string[]): Promise<void> {
  const verbose = args.some((argument) => /^--verbose(=true)?$/.test(argument));
  const report = (error: unknown): number =>
    reportFailure(error, { verbose, hasWritten: hasWritten() });
  const abort = (error: unknown): void => process.exit(report(error));
  const onStall = (): void => abort(new Error('The run waits for something that will never come.'));
  process.on('uncaughtException', abort).on('unhandledRejection', abort).on('beforeExit', onStall);
  // A reader that stops early, like `head`, is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') abort(error);
  });
  process.exitCode = await dispatch(command, args).catch(report);
  process.off('beforeExit', onStall);
  // After a fault, nothing that still runs, such as a server or a thread, may keep the process alive.
  if (process.exitCode === EXIT.fault) process.exit();
}

async function dispatch(command: string | undefined, args: readonly string[]): Promise<number> {
  if (command === undefined) throw new UsageError(MAIN_HELP);
  if (command === 'help' && args[0] !== undefined) return dispatch(args[0], ['--help']);
  if (['--help', '-h', 'help'].includes(command)) console.log(MAIN_HELP);
  else if (['--version', '-v'].includes(command))
    console.log((createRequire(import.meta.url)('../package.json') as { version: string }).version);
  else if (command.endsWith(':sample')) {
    const { sampleCommand } = await import('./commands/sample.ts');
    return runCommand(sampleCommand(command.slice(0, -':sample'.length)), args);
  } else if (command.includes(':')) return runGenerator(command, args);
  else {
    const load = COMMANDS.get(command);
    if (load) return runCommand(await load(), args);
    const near = closest(command, COMMANDS.keys());
    throw new UsageError(
      `There is no command "${command}". ${near ? `Did you mean "${near}"?` : 'See gen --help.'}`,
    );
  }
  return EXIT.done;
}

function runCommand(command: Command, args: readonly string[]): Promise<number> | number {
  const { SCHEMA: own, USAGE, POSITIONALS } = command;
  const schema = {
    ...own,
    properties: { ...own.properties, verbose: own.properties['verbose'] ?? VERBOSE },
  };
  if (wantsHelp(args)) {
    console.log(commandHelp(`${USAGE} [OPTIONS]`, schema));
    return EXIT.done;
  }
  const { verbose, ...flags } = parseFlags(args, schema, POSITIONALS);
  return command.run('verbose' in own.properties ? { ...flags, verbose } : flags);
}
