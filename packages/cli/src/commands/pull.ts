import type { Diagnostic, OptionSchema } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { loadPackage } from '../plugins.ts';
import type { Flags } from './command.ts';
import { checkDestination, deliver, WRITING } from './document-file.ts';
import { printDiagnostics, VERBOSE } from './shared.ts';

export const USAGE: string = 'pull [DATABASE]';
export const POSITIONALS: readonly string[] = ['database'];

const TEXTS = { type: 'array', items: { type: 'string' } } as const;

export const SCHEMA: OptionSchema = {
  description: "Describes a database's tables as a filtered, paged API.",
  properties: {
    database: {
      type: 'string',
      description:
        'A PostgreSQL or ClickHouse URL, or a SQLite file. Without it, DATABASE_URL is read.',
    },
    tables: { ...TEXTS, description: 'Take only the tables that match a pattern, such as fct_*.' },
    skip: { ...TEXTS, description: 'Leave out the tables that match a pattern.' },
    schemas: {
      ...TEXTS,
      description:
        "PostgreSQL's schemas, or ClickHouse's databases, in the place of the connection's own.",
    },
    title: { type: 'string', description: "The API's title, in the place of the database's name." },
    int64: {
      type: 'string',
      enum: ['string', 'number'],
      description:
        "How a 64-bit integer travels. By default as a string, but for SQLite's plain INTEGER.",
    },
    final: {
      type: 'boolean',
      description: 'Have ClickHouse merge the versions of each row as it reads.',
    },
    requireKeyFilter: {
      type: 'boolean',
      description:
        "Refuse a list that is not filtered by its table's first sorting column, in ClickHouse.",
    },
    ...WRITING,
    verbose: VERBOSE,
  },
};

interface Tables {
  readonly pull: (
    url: string,
    options: object,
  ) => Promise<{ document?: object; diagnostics: Diagnostic[] }>;
}

export async function run({
  database = process.env['DATABASE_URL'],
  verbose,
  ...options
}: Flags): Promise<number> {
  if (!database) throw new UsageError('Say which database to read, or set DATABASE_URL.');
  checkDestination(options);
  const { pull } = (await loadPackage('@gen/tables', process.cwd())) as Tables;
  const { document, diagnostics } = await pull(database as string, options);
  printDiagnostics(diagnostics, verbose === true);
  return document ? deliver(document, options) : EXIT.unusable;
}
