import { camelCase, NameTable, type OutputFile } from '@gen/core';
import { generatedFile, userFile } from '../output/files.ts';
import type { Packages } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import type { GrowingFile } from '../stubs/revise.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { ServerModel, ServerRoute, ServerSettings } from './model.ts';

const DRIVERS = {
  postgres: { dependencies: { pg: '^8.23.1' }, devDependencies: { '@types/pg': '^8.23.1' } },
  clickhouse: { dependencies: { '@clickhouse/client': '^1.25.0' }, devDependencies: {} },
  sqlite: { dependencies: {}, devDependencies: {} },
};

/** `node:sqlite` gives rows as arrays from this version on. */
export const NODE_FOR_SQLITE: string = '>=22.16';

export function storagePackages({ database }: ServerSettings): Packages {
  if (!database) return { dependencies: {}, devDependencies: {} };
  const { dependencies, devDependencies } = DRIVERS[database];
  return { dependencies: { '@opentelemetry/api': '^1.10.0', ...dependencies }, devDependencies };
}

/** The generated files that reach the database. They have a folder, since a group may have any of their names. */
export function storageFiles(model: ServerModel): OutputFile[] {
  const { settings, tables } = model;
  if (!settings.database) return [];
  return [
    generatedFile(
      'storage/database.ts',
      render('storage/database', { dialect: settings.database, isReadOnly: !!tables }),
    ),
    ...(tables ? [tablesFile(model)] : []),
  ];
}

/** The user's file that opens it. */
export function storageScaffold({ settings, tables, schemes }: ServerModel): {
  files: OutputFile[];
  growing: GrowingFile[];
} {
  if (!settings.database) return { files: [], growing: [] };
  const view = { hasEnv: settings.scaffold, hasTables: !!tables, hasAuth: schemes.length > 0 };
  return {
    files: [userFile('src/database.ts', render('scaffold/database', view))],
    growing: [{ path: 'src/database.ts', sign: 'openDatabase', holders: [] }],
  };
}

/** What the stub of a table's operation calls, in a file of handlers. */
export function tableCall({ method, table }: ServerRoute, imports: Imports): string | undefined {
  return table && `${imports.value('tables', '../database.js')}.${method}`;
}

function tablesFile({ groups, settings }: ServerModel): OutputFile {
  const imports = new Imports(['Tables', 'TableCall'], '../', 'storage');
  const locals = new NameTable([
    'createTables',
    'tableHandlers',
    'postgresTables',
    'clickhouseTables',
    'sqliteTables',
  ]);
  const constants = new Map<string, string>();
  const operations = groups.flatMap(({ routes, file }) =>
    routes.flatMap(({ method, request, response, brief, table: own }) => {
      if (!own) return [];
      const data = valueLiteral(own.table);
      if (!constants.has(data))
        constants.set(
          data,
          locals.claim(
            camelCase(`${/^\p{L}/u.test(own.table.name) ? '' : 'the '}${own.table.name} table`),
          ),
        );
      const others = Object.keys(own.others).length > 0 ? `, ${valueLiteral(own.others)}` : '';
      return {
        method,
        brief,
        name: stringLiteral(own.table.name),
        request: imports.type(request, `./${file}.js`),
        response: imports.type(response, `./${file}.js`),
        handler: `handlers.${own.kind}(${constants.get(data)}${others})`,
      };
    }),
  );
  const view = {
    imports,
    operations,
    constants: [...constants],
    type: imports.type('Table', './runtime/tables/table.js'),
    database: imports.type('Database', './runtime/database/database.js'),
    options: imports.type('TableOptions', './runtime/tables/handlers.js'),
    tableHandlers: imports.value('tableHandlers', './runtime/tables/handlers.js'),
    dialect: imports.value(
      `${settings.database}Tables`,
      `./runtime/tables/${settings.database}.js`,
    ),
  };
  return generatedFile('storage/tables.ts', render('storage/tables', view));
}
