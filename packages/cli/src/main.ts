import { createRequire } from 'node:module';
import { closest } from '@gen/core';
import { COMMANDS, type Command } from './commands/command.ts';
import { runGenerator } from './commands/generate.ts';
import { EXIT, UsageError } from './exit.ts';
import { parseFlags, wantsHelp } from './flags.ts';
import { commandHelp, MAIN_HELP } from './help.ts';

/** Runs `gen` with the given arguments, and returns its exit code. */
export async function main([command, ...args]: readonly string[]): Promise<number> {
  // A reader that stops early, like `head`, is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    return await dispatch(command, args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(error.message);
    return EXIT.unusable;
  }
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
  if (!wantsHelp(args)) return command.run(parseFlags(args, command.SCHEMA, command.POSITIONALS));
  console.log(commandHelp(`${command.USAGE} [OPTIONS]`, command.SCHEMA));
  return EXIT.done;
}
