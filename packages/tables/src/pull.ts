import { closest, type Diagnostic } from '@gen/core';
import { reasonOf } from '@gen/runtime/database/driver';
import { HttpError } from '@gen/runtime/http/errors';
import type { oas31 } from 'openapi3-ts';
import type { Catalog, FoundTable } from './catalog/catalog.ts';
import { connect, dialectOf, type DialectName } from './catalog/connect.ts';
import { documentOf, type DescribeOptions } from './describe/document.ts';

export interface PullOptions extends DescribeOptions {
  /** PostgreSQL's schemas, or ClickHouse's databases. The default is the one that the connection is in. */
  readonly schemas?: readonly string[];
  /** Patterns such as `fct_*` or `sales.*`. With any, only the tables that match one are taken. */
  readonly tables?: readonly string[];
  /** Patterns too. These win. */
  readonly skip?: readonly string[];
  /** What the path of a SQLite file starts from. The default is the process's folder. */
  readonly cwd?: string;
}

export interface PullResult {
  /** Absent when there is an error among the diagnostics. */
  readonly document?: oas31.OpenAPIObject;
  readonly diagnostics: readonly Diagnostic[];
}

const HINTS = {
  'unreadable-database':
    "Give a postgres:// URL, the http:// URL of ClickHouse, or a SQLite file's path, and check that you may read it.",
  'no-table': 'Check --schemas, --tables and --skip, and that this user may read the tables.',
  'invalid-option': 'Leave it out.',
  'offset-paging':
    'A row may be missed or repeated while others are written. Give it a key, or leave it out with --skip.',
  'renamed-filter': 'An overlay can give either another name.',
  'unmerged-rows': 'Pass --final to have ClickHouse merge them as it reads.',
  'skipped-table': 'Grant SELECT on it, or leave it out with --skip.',
} as const;

/** Describes the tables of a database as a read-only API. It never throws for the database's sake, and no result has the URL's password. */
export async function pull(url: string, options: PullOptions = {}): Promise<PullResult> {
  const diagnostics: Diagnostic[] = [];
  const report =
    (severity: Diagnostic['severity']) =>
    (code: keyof typeof HINTS, message: string): PullResult => {
      diagnostics.push({ severity, code, message, hint: HINTS[code] });
      return { diagnostics };
    };
  const [refuse, warn] = [report('error'), report('warning')];
  const dialect = dialectOf(url);
  if (!dialect)
    return refuse(
      'unreadable-database',
      'This is not the address of a PostgreSQL, ClickHouse or SQLite database.',
    );
  if (dialect !== 'clickhouse' && (options.final || options.requireKeyFilter))
    return refuse(
      'invalid-option',
      `--${options.final ? 'final' : 'requireKeyFilter'} is for ClickHouse.`,
    );
  if (dialect === 'sqlite' && options.schemas?.some((name) => name !== 'main'))
    return refuse('invalid-option', 'SQLite has no schemas.');

  const catalog = await readCatalog(dialect, url, options);
  if (typeof catalog === 'string')
    return refuse(
      'unreadable-database',
      `Can't read ${dialect === 'sqlite' ? url : 'the database'}: ${catalog}.`,
    );
  const { schemas = [], tables: wanted = [], skip = [] } = options;
  for (const name of schemas.filter(
    (one) =>
      dialect !== 'sqlite' && !catalog.tables.some(({ schema = catalog.name }) => schema === one),
  ))
    refuse('no-table', `The schema ${name} has no table.`);
  for (const pattern of wanted.filter((one) => !catalog.tables.some(matcherOf([one])))) {
    const near = closest(
      pattern,
      catalog.tables.map(({ name }) => name),
    );
    refuse(
      'no-table',
      `No table matches ${pattern}.${near === undefined ? '' : ` Did you mean ${near}?`}`,
    );
  }
  if (diagnostics.length > 0) return { diagnostics };

  const [isWanted, isSkipped] = [matcherOf(wanted.length > 0 ? wanted : ['*']), matcherOf(skip)];
  const chosen = catalog.tables
    .filter((table) => isWanted(table) && !isSkipped(table))
    .sort(byName);
  for (const { name } of chosen.filter(({ columns }) => columns.length === 0))
    warn('skipped-table', `${name} has no column that can be read.`);
  const tables = chosen.filter(({ columns }) => columns.length > 0);
  if (tables.length === 0) return refuse('no-table', 'There is no table to describe.');
  const settings = {
    ...options,
    title: options.title ?? catalog.name,
    usualSchema: schemas[0] ?? tables[0]?.schema,
  };
  return { document: documentOf(tables, dialect, settings, warn), diagnostics };
}

/** Or else why it can't be read. */
async function readCatalog(
  dialect: DialectName,
  url: string,
  { schemas = [], cwd = process.cwd() }: PullOptions,
): Promise<Catalog | string> {
  const { database, read } = await connect(dialect, url, cwd);
  try {
    return await read(schemas);
  } catch (error) {
    return reasonOf(error instanceof HttpError ? error.cause : error, url).replace(/\.$/, '');
  } finally {
    await database.close();
  }
}

function matcherOf(patterns: readonly string[]): (table: FoundTable) => boolean {
  const expressions = patterns.map(
    (pattern) =>
      new RegExp(
        `^${pattern
          .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
          .replaceAll('*', '.*')
          .replaceAll('?', '.')}$`,
        's',
      ),
  );
  return ({ schema, name }) =>
    expressions.some(
      (one, index) =>
        one.test(name) || (patterns[index]?.includes('.') && one.test(`${schema}.${name}`)),
    );
}

function byName(one: FoundTable, other: FoundTable): number {
  return `${one.schema}\0${one.name}` < `${other.schema}\0${other.name}` ? -1 : 1;
}
