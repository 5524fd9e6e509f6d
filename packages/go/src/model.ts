import {
  closest,
  NameTable,
  outcomeOf,
  pathTemplate,
  typeMappings,
  withOwnAddresses,
  type Api,
  type Diagnostic,
  type Docs,
  type ImportedType,
  type Operation,
  type ProjectInfo,
  type Response,
  type SecurityScheme,
  type Webhook,
} from '@gen/core';
import { asReceiver, checkServing, invalidOption, statusKey, streamsUploads } from '@gen/core/data';
import { statusSuffix } from './operations/status.ts';
import {
  checkSettings,
  folderOf,
  IMPORTED_TYPE,
  moduleOf,
  type GoSettings,
} from './project/settings.ts';
import {
  exportedName,
  fileStem,
  fileTable,
  memberTable,
  STANDARD_METHODS,
} from './syntax/names.ts';
import { RESERVED_NAMES } from './syntax/reserved.ts';
import { Catalog } from './types/catalog.ts';

/** An API with its Go names. */
export interface GoModel {
  readonly api: Api;
  readonly role: 'server' | 'client';
  readonly settings: GoSettings;
  /** The import path of the project's folder. */
  readonly module: string;
  readonly packageName: string;
  /** The generated package, as a path from the project. */
  readonly folder: string;
  readonly importPath: string;
  /** The package's one table. The description's types have had their pick. */
  readonly names: NameTable;
  readonly catalog: Catalog;
  /** Those with an operation. */
  readonly groups: readonly GoGroup[];
  /** What a server sends. */
  readonly webhooks: readonly GoOperation<Webhook>[];
  /** The declared schemes that an operation or a webhook asks for. */
  readonly schemes: readonly GoScheme[];
  /** With an error among them, the model is unfit for use. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface GoGroup {
  /** As the IR and the plan have it. */
  readonly name: string;
  /** In `Handlers` or `Client`. */
  readonly field: string;
  /** A server's interface, or a client's struct: `PetsHandler`, `PetsService`. */
  readonly type: string;
  /** Its file, without `.go`. */
  readonly stem: string;
  readonly docs: Docs;
  readonly operations: readonly GoOperation[];
}

export interface GoOperation<Described extends Operation | Webhook = Operation> {
  readonly operation: Described;
  /** As the IR and the plan have it. */
  readonly name: string;
  readonly method: string;
  readonly request: string;
  /** The sealed interface. */
  readonly response: string;
  readonly statuses: readonly GoStatus[];
  /** `GET /pets/{petId}`, on one line. */
  readonly route: string;
  readonly streamsUploads: boolean;
}

export interface GoStatus {
  readonly response: Response;
  /** `200`, `4XX` or `default`. */
  readonly key: string;
  readonly type: string;
  /** For a range or the default, what is sent while `Status` is zero. */
  readonly code: number;
}

export interface GoScheme {
  readonly scheme: SecurityScheme;
  /** As the IR and the plan have it. */
  readonly name: string;
  /** In `Authenticators`, `Principals` or a client's credentials. */
  readonly field: string;
  /** The user's type for its principal. Without one, that is `Principal`. */
  readonly principal: ImportedType | undefined;
}

export function goModel(
  described: Api,
  role: GoModel['role'],
  settings: GoSettings,
  project: ProjectInfo,
): GoModel {
  const isServer = role === 'server';
  const served =
    settings.webhooks === 'receive' ? asReceiver(described) : withOwnAddresses(described);
  const api = {
    ...served,
    operations: served.operations.filter(({ shadowedBy }) => !isServer || shadowedBy === undefined),
    webhooks: isServer && settings.webhooks !== 'none' ? served.webhooks : [],
  };
  const module = moduleOf(settings, project);
  const folder = folderOf(settings);
  const names = new NameTable(RESERVED_NAMES);
  const imported = typeMappings(settings.types, api, IMPORTED_TYPE);
  const catalog = new Catalog(api, names, imported);
  const methods = memberTable(...STANDARD_METHODS);
  const named = <Described extends Operation | Webhook>(
    operation: Described,
  ): GoOperation<Described> => operationOf(operation, methods, names, isServer && settings);

  const [fields, files] = [memberTable(), fileTable()];
  const groups = api.groups.flatMap(({ name, docs }): GoGroup[] => {
    const operations = api.operations.filter(({ group }) => group === name).map(named);
    if (operations.length === 0) return [];
    const field = fields.claim(exportedName(name));
    const suffix = isServer ? 'Handler' : 'Service';
    const type = names.claim(field + suffix, `${field}API${suffix}`);
    return [
      {
        name,
        field,
        type,
        stem: files.claim(fileStem(name), `${fileStem(name)}api`),
        docs,
        operations,
      },
    ];
  });
  return {
    api,
    role,
    settings,
    module,
    packageName: settings.package,
    folder,
    importPath: `${module}/${folder}`,
    names,
    catalog,
    groups,
    webhooks: api.webhooks.map(named),
    schemes: schemesOf(api, settings),
    diagnostics: [
      ...checkSettings(settings, module, isServer),
      ...checkServing(api, settings),
      ...checkPrincipals(api, settings),
      ...imported.diagnostics,
    ],
  };
}

function operationOf<Described extends Operation | Webhook>(
  operation: Described,
  methods: NameTable,
  names: NameTable,
  serving: GoSettings | false,
): GoOperation<Described> {
  const wanted = exportedName(operation.name);
  const method = methods.claim(wanted, `${wanted}Operation`);
  const either: Operation | Webhook = operation;
  const place = 'path' in either ? pathTemplate(either.path) : either.trigger.name;
  return {
    operation,
    name: operation.name,
    method,
    request: names.claim(`${method}Request`, `${method}Params`),
    response: names.claim(`${method}Response`, `${method}Result`),
    statuses: operation.responses.map((response): GoStatus => {
      const { status } = response;
      const key = statusKey(status);
      const type = method + statusSuffix(status);
      const usual = outcomeOf(response, operation) === 'either' ? 200 : 500;
      const code = status.kind === 'default' ? usual : Number(key.replace('XX', '00'));
      return { response, key, code, type: names.claim(type, `${type}Response`) };
    }),
    route: `${operation.method} ${place}`.replace(/[\s\p{C}]+/gu, ' '),
    streamsUploads: serving && 'path' in either && streamsUploads(either, serving),
  };
}

function schemesOf(api: Api, { principals = {} }: GoSettings): GoScheme[] {
  const asked = new Set(
    [...api.operations, ...api.webhooks].flatMap(({ security }) =>
      security.flat().map(({ scheme }) => scheme),
    ),
  );
  const fields = memberTable();
  const written = new Map(Object.entries(principals));
  return api.securitySchemes
    .filter(({ name, kind }) => asked.has(name) && kind !== 'undeclared')
    .map((scheme) => {
      const [module, name] = (written.get(scheme.key) ?? written.get('*'))?.split('#') ?? [];
      const principal = module === undefined || name === undefined ? undefined : { module, name };
      return {
        scheme,
        name: scheme.name,
        field: fields.claim(exportedName(scheme.name)),
        principal,
      };
    });
}

function checkPrincipals({ securitySchemes }: Api, { principals = {} }: GoSettings): Diagnostic[] {
  const keys = securitySchemes.map(({ key }) => key);
  return Object.keys(principals)
    .filter((key) => key !== '*' && !keys.includes(key))
    .map((key) => {
      const near = closest(key, keys);
      const hint =
        near === undefined
          ? 'Name a security scheme, or write * for all.'
          : `Did you mean "${near}"?`;
      return invalidOption(`"principals" maps ${key}, which is no security scheme.`, hint);
    });
}
