import { NameTable, paginationOf, type Diagnostic, type Pagination } from '@gen/core';
import type { Paging } from '@gen/runtime/client/pages';
import type { ClientFlavour } from './flavour.ts';
import type { ClientModel } from './model.ts';

/** What can't be the name of a constant in a module, and globals that a template may use. */
const OF_THE_LANGUAGE =
  `arguments await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof undefined var void while
  with yield console exports fetch globalThis module require`.split(/\s+/);
/** The other names in the files that declare or call the functions. */
const OF_THE_FILES = [
  'api',
  'config',
  'operations',
  'options',
  'request',
  'securitySchemes',
  'servers',
  'usualDefinition',
];

/** What an operation has as a function. */
export interface OperationFunction {
  readonly name: string;
  /** The constant with its data. */
  readonly data: string;
  readonly pages?: { readonly name: string; readonly paging: Paging };
}

export interface Functions {
  readonly of: (operation: string) => OperationFunction;
  readonly diagnostics: readonly Diagnostic[];
}

/** A function has its method's name, unless the client exports that already. Call it once the flavour has its names. */
export function functionsOf(
  { groups, names, catalog }: ClientModel,
  flavour: ClientFlavour,
): Functions {
  const operations = groups.flatMap((group) => group.operations);
  const methods = operations.map(({ name }) => names.operation(name).method);
  const table = new NameTable([
    ...OF_THE_LANGUAGE,
    ...OF_THE_FILES,
    ...flavour.exports.flatMap((one) => one.names),
    ...groups.flatMap(flavour.declares),
    // A script with no capitals spells a type and a function alike.
    ...methods.filter((method) => names.exported.has(method)),
  ]);
  const free = new Set(
    methods.filter((method) => !table.has(method)).map((method) => table.claim(method)),
  );
  const chosen = methods.map((method) =>
    free.has(method) ? method : table.claim(`${method}Call`),
  );

  const diagnostics: Diagnostic[] = [];
  const functions = new Map(
    operations.map((operation, index) => {
      const method = methods[index] as string;
      const { pagination, diagnostics: own } = paginationOf(operation, (type) =>
        catalog.resolve(type),
      );
      diagnostics.push(...own);
      const pages = pagination && {
        name: table.claim(`${method}Pages`, `${method}AllPages`),
        paging: pagingData(pagination),
      };
      const data = table.claim(`${method}Operation`, `${method}OperationData`);
      return [operation.name, { name: chosen[index] as string, data, ...(pages && { pages }) }];
    }),
  );
  return { of: (operation) => functions.get(operation) as OperationFunction, diagnostics };
}

export function exportsOf({ name, pages }: OperationFunction): string[] {
  return pages ? [name, pages.name] : [name];
}

function pagingData({ kind, position, ...others }: Pagination): Paging {
  return {
    by: kind,
    in: position.in === 'header' ? 'headers' : position.in,
    name: position.name,
    ...others,
  };
}
