import { basename, dirname, resolve } from 'node:path';
import { diskHost, printDocument, type OptionDefinition } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { write } from '../write.ts';

/** The options of each command that writes one description. */
export const WRITING: Readonly<Record<string, OptionDefinition>> = {
  out: { type: 'string', description: 'The file to write. Without it, the document is printed.' },
  format: {
    type: 'string',
    enum: ['yaml', 'json'],
    description: "The syntax, where the ending of the file's name is not to decide. Default: YAML.",
  },
  check: { type: 'boolean', description: 'Write nothing, and exit with 1 if the file is stale.' },
};

export interface Destination {
  readonly out?: string;
  readonly format?: 'yaml' | 'json';
  readonly check?: boolean;
}

export function checkDestination({ out, check }: Destination): void {
  if (check && !out) throw new UsageError('--check needs --out, the file to compare with.');
}

/** Prints, writes or compares a document, and gives the exit code. */
export async function deliver(
  document: object | string,
  { out, format, check }: Destination,
): Promise<number> {
  const content = printDocument(document, format ?? (/\.json$/i.test(out ?? '') ? 'json' : 'yaml'));
  if (!out) {
    process.stdout.write(content);
    return EXIT.done;
  }
  const stored = textAt(out);
  if (stored === content) console.log(`${out} is up to date.`);
  else if (check) {
    console.log(
      `${out} is ${stored === undefined ? 'missing' : 'stale'}. Run this without --check.`,
    );
    return EXIT.findings;
  } else {
    if (stored?.trim() && !/\b(openapi|swagger)["']?\s*:/.test(stored))
      throw new UsageError(`${out} is no description, so it is not overwritten.`);
    const action = stored === undefined ? 'create' : 'update';
    await write(dirname(resolve(out)), [{ action, path: basename(out), content }]);
    console.log(`${out} was ${action}d.`);
  }
  return EXIT.done;
}

/** Git may have checked it out with other line ends. */
function textAt(file: string): string | undefined {
  try {
    const bytes = diskHost.read(resolve(file));
    return bytes && new TextDecoder().decode(bytes).replaceAll('\r\n', '\n');
  } catch (error) {
    throw new UsageError(`Can't read ${file}: ${(error as Error).message}.`);
  }
}
