import type { Api, Server, ServerVariable } from '../../base/ir/api.ts';
import type { Operation } from '../../base/ir/operation.ts';
import { serverPathsOf } from '../../base/ir/server-paths.ts';
import type { ServerPath } from '@gen/runtime/server-paths';

/** A server's paths as the runtime reads them. */
export function serverPathsData(server: Server | undefined): ServerPath[] {
  return serverPathsOf(server).map(({ path, variables }) => ({
    path,
    ...(variables.length > 0 && {
      variables: Object.fromEntries(
        variables.map(({ name, default: fallback, values }) => [
          name,
          { default: fallback, ...(values.length > 0 && { values }) },
        ]),
      ),
    }),
  }));
}

/** The variables that an operation's address tells its handler. */
export function variablesOf({ servers }: Operation, api: Api): readonly ServerVariable[] {
  return serverPathsOf(servers[0] ?? api.servers[0])[0]?.variables ?? [];
}

/** What an API's definition needs beside `basePath`: nothing, unless a variable bears on that path. */
export function firstServerData({ servers }: Api): { serverPaths?: ServerPath[] } {
  const serverPaths = serverPathsData(servers[0]);
  return serverPaths.length > 1 || serverPaths[0]?.variables ? { serverPaths } : {};
}

/** What an operation's data needs: nothing, unless its own server has other paths than the API's first. */
export function ownServerData({ servers }: Operation, api: Api): { serverPaths?: ServerPath[] } {
  if (servers.length === 0) return {};
  const serverPaths = serverPathsData(servers[0]);
  const isUsual = JSON.stringify(serverPaths) === JSON.stringify(serverPathsData(api.servers[0]));
  return isUsual ? {} : { serverPaths };
}
