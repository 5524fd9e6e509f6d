import { camelCase, NameTable, pascalCase, type OutputFile } from '@gen/core';
import { generatedFile, userFile } from '../output/files.ts';
import type { Packages } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { variablesOf } from '../service/environment.ts';
import type { ServiceSettings } from '../service/settings.ts';
import type { GrowingFile } from '../stubs/revise.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { ServerModel, ServerRoute } from './model.ts';

const DRIVERS = {
  postgres: { dependencies: { pg: '^8.23.1' }, devDependencies: { '@types/pg': '^8.23.1' } },
  clickhouse: { dependencies: { '@clickhouse/client': '^1.25.0' }, devDependencies: {} },
  sqlite: { dependencies: {}, devDependencies: {} },
};

/** `node:sqlite` gives rows as arrays from this version on. */
export const NODE_FOR_SQLITE: string = '>=22.16';

const CACHES = { memory: { 'lru-cache': '^11.6.9' }, redis: { '@redis/client': '^6.4.0' } };

/** What handlers get. Each is exported by the user's file of its name. */
export function portsOf(settings: ServiceSettings): ('database' | 'cache')[] {
  return (['database', 'cache'] as const).filter((name) => settings[name]);
}

export function storagePackages({ database, cache }: ServiceSettings): Packages {
  const driver = database && DRIVERS[database];
  return {
    dependencies: {
      ...(driver && { '@opentelemetry/api': '^1.10.0', ...driver.dependencies }),
      ...(cache && CACHES[cache]),
    },
    devDependencies: { ...driver?.devDependencies },
  };
}

/** The generated files that reach the database and the cache. They have a folder, since a group may have any of their names. */
export function storageFiles(model: ServerModel): OutputFile[] {
  const { settings, tables } = model;
  const view = {
    dialect: settings.database,
    isReadOnly: !!tables,
    isRedis: settings.cache === 'redis',
  };
  return [
    ...portsOf(settings).map((name) =>
      generatedFile(`storage/${name}.ts`, render(`storage/${name}`, view)),
    ),
    ...(tables ? [tablesFile(model)] : []),
  ];
}

/** The user's files that open them. */
export function storageScaffold({ api, settings, tables, name }: ServerModel): {
  files: OutputFile[];
  growing: GrowingFile[];
} {
  const { variables } = variablesOf(api, settings);
  const view = {
    // Reading a variable that has no default would throw, and the mock and the tests run without it.
    hasDefault: (variable: string) =>
      variables.some((one) => one.name === variable && typeof one.fallback === 'string'),
    hasEnv: settings.scaffold,
    hasTables: !!tables,
    isRedis: settings.cache === 'redis',
    prefix: stringLiteral(`${name}:`),
  };
  const ports = portsOf(settings);
  return {
    files: ports.map((port) => userFile(`src/${port}.ts`, render(`scaffold/${port}`, view))),
    growing: ports.map((port) => ({
      path: `src/${port}.ts`,
      sign: `open${pascalCase(port)}`,
      holders: [],
    })),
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
