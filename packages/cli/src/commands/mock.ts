import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { OptionSchema } from '@gen/core';
import { createMockServer, DescriptionError, type MockOptions, type MockServer } from '@gen/mock';
import { EXIT, UsageError } from '../exit.ts';
import { watch } from '../watch.ts';
import type { Flags } from './command.ts';
import { printDiagnostics, READING, VERBOSE } from './shared.ts';

export const USAGE: string = 'mock SPEC';

export const SCHEMA: OptionSchema = {
  description: 'Serves every operation of a description with sample data, and validates requests.',
  properties: {
    ...READING,
    port: { type: 'integer', description: 'The port. 0 takes a free one.', default: 4010 },
    host: { type: 'string', description: 'The address to listen on.', default: '127.0.0.1' },
    prefix: {
      type: 'string',
      description: "Comes before every path, in the place of the first server's path.",
    },
    fixtures: { type: 'string', description: 'A folder of JSON files with answers.' },
    context: { type: 'string', description: 'A YAML or JSON file of values by property name.' },
    seed: { type: 'string', description: 'The same seed gives the same data.' },
    dynamic: {
      type: 'boolean',
      description: "Make each answer anew, without the description's examples.",
    },
    delay: { type: 'integer', description: 'Milliseconds to wait before each answer.' },
    int64: {
      type: 'string',
      enum: ['number', 'bigint'],
      description: 'With bigint, an int64 or a uint64 past 2^53 is accepted.',
      default: 'number',
    },
    refuseUnknownQuery: {
      type: 'boolean',
      description: 'Answer a query key that the operation does not declare with a 400.',
    },
    watch: {
      type: 'boolean',
      description: 'Reload when the description, the context or a fixture changes.',
    },
    quiet: { type: 'boolean', description: 'Print neither the routes nor the requests.' },
    verbose: VERBOSE,
  },
  required: ['spec'],
};

interface MockFlags extends Omit<MockOptions, 'host'> {
  readonly spec: string;
  readonly port?: number;
  readonly host?: string;
  readonly watch?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export async function run(flags: Flags): Promise<number> {
  const {
    spec,
    port = 4010,
    host = '127.0.0.1',
    watch: isWatching,
    quiet,
    verbose = false,
    ...options
  } = flags as unknown as MockFlags;
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new UsageError('--port takes a number from 0 to 65535.');
  let mock: MockServer | undefined;

  /** Gives the files to watch. A load that fails leaves the last good one serving. */
  async function load(): Promise<readonly string[]> {
    try {
      mock = await createMockServer(spec, { ...options, ...(!quiet && { log: printLater }) });
    } catch (error) {
      if (!(error instanceof DescriptionError)) throw error;
      printDiagnostics(error.diagnostics, verbose);
      if (mock) console.error('The mock goes on as it was.');
      return error.inputs;
    }
    printDiagnostics(mock.warnings, verbose);
    if (!quiet)
      for (const { method, path } of mock.routes) printLater(`${method.padEnd(7)} ${path}`);
    return mock.inputs;
  }

  const inputs = await load();
  if (!mock) return EXIT.unusable;
  const server = createServer((request, response) => mock?.listener(request, response));
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, host, resolve),
  ).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what has it, or choose another with --port.`
        : `Can't listen on ${host}:${port}: ${error.message}.`,
    );
  });
  const { address, family, port: taken } = server.address() as AddressInfo;
  printLater(
    `The mock is listening on http://${family === 'IPv6' ? `[${address}]` : address}:${taken}`,
  );
  if (!isWatching) return EXIT.done;
  await watch(async () => {
    const files = await load();
    printLater('Watching for changes.');
    return files;
  }, inputs);
  return EXIT.done;
}

const waiting: string[] = [];

/** Lines are written together, since a write for each would cost more than the answer did. No line can steer the terminal. */
function printLater(line: string): void {
  if (waiting.push(line.replace(/\p{Cc}/gu, ' ')) === 1)
    setImmediate(() => console.log('%s', waiting.splice(0).join('\n')));
}
