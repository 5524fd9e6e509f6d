import type { Api, Server } from './api.ts';
import type { Operation } from './operation.ts';
import { serverPathsOf } from './server-paths.ts';

/** Which operation has each whole address: a method, a server's path and a path. */
export class Addresses {
  readonly #owners = new Map<string, string>();
  readonly #usual: readonly string[];

  constructor(first: Server | undefined) {
    this.#usual = shapesOf(first);
  }

  /** Gives the name of an earlier operation, if that leaves this one no address. */
  claim({
    name,
    method,
    path,
    servers,
  }: Pick<Operation, 'name' | 'method' | 'path' | 'servers'>): string | undefined {
    const own = path.map((part) => (part.kind === 'text' ? part.text : '{}')).join('');
    const owners = (servers[0] ? shapesOf(servers[0]) : this.#usual).map((prefix) => {
      const address = `${method} ${prefix}${own}`;
      if (!this.#owners.has(address)) this.#owners.set(address, name);
      return this.#owners.get(address);
    });
    return owners.includes(name) ? undefined : owners[0];
  }
}

/** The API for a target that serves each operation under its server's path, where `shadowedBy` goes by that too. */
export function withOwnAddresses(api: Api): Api {
  if (api.operations.every(({ servers }) => servers.length === 0)) return api;
  const addresses = new Addresses(api.servers[0]);
  const operations = api.operations.map(({ shadowedBy: _shadowedBy, ...operation }) => {
    const shadowedBy = addresses.claim(operation);
    return shadowedBy === undefined ? operation : { ...operation, shadowedBy };
  });
  return { ...api, operations };
}

/** Equal for paths that no request can tell apart. */
function shapesOf(server: Server | undefined): string[] {
  return serverPathsOf(server).map(({ path, variables }) =>
    variables.reduce(
      (shape, { name, values }) => shape.replace(`{${name}}`, () => `{${values.join()}}`),
      path,
    ),
  );
}
