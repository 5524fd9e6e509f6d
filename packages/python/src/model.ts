import {
  NameTable,
  paginationOf,
  type Api,
  type Diagnostic,
  type Docs,
  type Operation,
  type Pagination,
  type SecurityScheme,
} from '@gen/core';
import { preferringJson } from '@gen/core/data';
import {
  className,
  memberTable,
  methodTable,
  moduleStem,
  parameterTable,
  snakeName,
} from './syntax/names.ts';
import { Catalog } from './types/catalog.ts';

/** An API with its Python names. */
export interface PythonModel {
  readonly api: Api;
  readonly catalog: Catalog;
  /** Those with an operation. */
  readonly groups: readonly PythonGroup[];
  /** Those that a caller gives a credential for, by their names in the IR. */
  readonly schemes: ReadonlyMap<string, PythonScheme>;
  readonly diagnostics: readonly Diagnostic[];
}

export interface PythonGroup {
  /** On the client. */
  readonly attribute: string;
  readonly module: string;
  /** That of the plain, synchronous calls. The three others put `Async` and `Raw` before it. */
  readonly className: string;
  readonly docs: Docs;
  readonly operations: readonly PythonOperation[];
}

export interface PythonOperation {
  readonly operation: Operation;
  readonly method: string;
  /** What describes it to the runtime. */
  readonly constant: string;
  readonly pages?: { readonly method: string; readonly pagination: Pagination };
}

export interface PythonScheme {
  readonly scheme: SecurityScheme;
  /** The client's argument. */
  readonly name: string;
}

export function pythonModel(described: Api): PythonModel {
  const api = { ...described, operations: described.operations.map(preferringJson), webhooks: [] };
  const catalog = new Catalog(api);
  const diagnostics: Diagnostic[] = [];
  const attributes = memberTable('cached_property', 'close', 'httpx2', 'object');
  const [modules, classes] = [new NameTable(), new NameTable(['Api'])];
  const groups = api.groups.flatMap(({ name, docs }): PythonGroup[] => {
    const own = api.operations.filter(({ group }) => group === name);
    if (own.length === 0) return [];
    // So that `AsyncPetsApi` is never also the class of a group `asyncPets`.
    const stem = className(name).replace(/^(?=Async|Raw)/, 'The');
    return [
      {
        attribute: claim(attributes, snakeName(name, 'group')),
        module: modules.claim(moduleStem(name, 'group')),
        className: classes.claim(`${stem}Api`),
        docs,
        operations: operationsOf(own, catalog, diagnostics),
      },
    ];
  });
  return { api, catalog, groups, schemes: schemesOf(api), diagnostics };
}

function claim(table: NameTable, name: string): string {
  return table.claim(name, `${name}_`);
}

function operationsOf(
  operations: readonly Operation[],
  catalog: Catalog,
  diagnostics: Diagnostic[],
): PythonOperation[] {
  const methods = methodTable();
  const constants = new NameTable();
  const named = operations.map((operation) => {
    const method = claim(methods, snakeName(operation.name, 'call'));
    const constant = constants.claim(`_${method.toUpperCase().normalize('NFKC')}`);
    return { operation, method, constant };
  });
  return named.map((one) => {
    const { pagination, ...found } = paginationOf(one.operation, (type) => catalog.resolve(type));
    diagnostics.push(...found.diagnostics);
    if (!pagination) return one;
    const method = claim(methods, `${one.method.replace(/_$/, '')}_pages`);
    return { ...one, pages: { method, pagination } };
  });
}

function schemesOf({ operations, securitySchemes }: Api): Map<string, PythonScheme> {
  const asked = new Set(
    operations.flatMap(({ security }) => security.flat().map((one) => one.scheme)),
  );
  const names = parameterTable(
    'base_url',
    'headers',
    'http_client',
    'retry',
    'settings',
    'strict_responses',
    'timeout',
  );
  // The HTTP client sends a certificate.
  return new Map(
    securitySchemes
      .filter(({ name, kind }) => asked.has(name) && kind !== 'undeclared' && kind !== 'mutualTLS')
      .map((scheme) => [
        scheme.name,
        { scheme, name: claim(names, snakeName(scheme.name, 'key')) },
      ]),
  );
}
