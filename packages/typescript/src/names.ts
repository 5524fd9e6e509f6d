import { kebabCase, NameTable, pascalCase, type Api } from '@gen/core';

/** Members that every object has, that mean something in an interface, or that frameworks call. */
const RESERVED_MEMBERS = [
  'constructor',
  'new',
  'then',
  'toString',
  'toLocaleString',
  'toJSON',
  'valueOf',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'handlers',
  'ngOnDestroy',
  'onModuleInit',
  'onModuleDestroy',
  'onApplicationBootstrap',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];

/** Files beside the groups' own, and names that Windows keeps for devices. */
const RESERVED_FILES = [
  'api',
  'client',
  'env',
  'index',
  'mock',
  'models',
  'module',
  'openapi',
  'operations',
  'routes',
  'runtime',
  'schemas',
  'security',
  'service',
  'testing',
  'trials',
  'webhook-sender',
  'aux',
  'con',
  'nul',
  'prn',
  ...Array.from({ length: 10 }, (_, digit) => [`com${digit}`, `lpt${digit}`]).flat(),
];
const LONGEST_FILE_NAME = 60;

/** Whether a handler may have this name on every framework. */
export function isMemberName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && !RESERVED_MEMBERS.includes(name);
}

export interface OperationNames {
  /** Of its handler, or its method on a client. */
  readonly method: string;
  readonly request: string;
  readonly response: string;
}

/** The TypeScript names of everything in an API. */
export class Names {
  /** The names that the generated folder exports. Models have theirs first, and keep their ids. */
  readonly exported: NameTable;
  readonly #operations = new Map<string, OperationNames>();
  readonly #inputs = new Map<string, string>();
  readonly #files: Map<string, string>;
  readonly #schemes: Map<string, string>;

  constructor(api: Api) {
    this.exported = new NameTable(api.types.map(({ id }) => id));
    const operations = [...api.operations, ...api.webhooks].map(({ name }) => name);
    const methods = avoiding(
      RESERVED_MEMBERS,
      operations.map((name) => [name, name]),
      'Operation',
    );
    for (const name of operations) {
      const stem = pascalCase(name);
      this.#operations.set(name, {
        method: methods.get(name) as string,
        request: this.exported.claim(`${stem}Request`, `${stem}OperationRequest`),
        response: this.exported.claim(`${stem}Response`, `${stem}OperationResponse`),
      });
    }
    for (const { id, directions } of api.types) {
      if (directions === 'different')
        this.#inputs.set(id, this.exported.claim(`${id}Input`, `${id}RequestInput`));
    }
    this.#files = avoiding(
      RESERVED_FILES,
      api.groups.map(({ name }) => [
        name,
        [...kebabCase(name)].slice(0, LONGEST_FILE_NAME).join(''),
      ]),
      '-api',
    );
    this.#schemes = avoiding(
      RESERVED_MEMBERS,
      api.securitySchemes.map(({ name }) => [name, name]),
      'Scheme',
    );
  }

  operation(name: string): OperationNames {
    return this.#operations.get(name) as OperationNames;
  }

  /** The twin of a model that differs in requests. */
  input(id: string): string | undefined {
    return this.#inputs.get(id);
  }

  /** A group's file name, without an ending. */
  file(group: string): string {
    return this.#files.get(group) as string;
  }

  scheme(name: string): string {
    return this.#schemes.get(name) as string;
  }
}

/** Gives each key its wanted name, or that name with `suffix` where it is reserved or taken. */
function avoiding(
  reserved: readonly string[],
  wanted: readonly (readonly [string, string])[],
  suffix: string,
): Map<string, string> {
  const table = new NameTable(reserved);
  const ordered = [
    ...wanted.filter(([, name]) => !table.has(name)),
    ...wanted.filter(([, name]) => table.has(name)),
  ];
  return new Map(ordered.map(([key, name]) => [key, table.claim(name, name + suffix)]));
}
