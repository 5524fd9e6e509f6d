import { defaultUrl, ownServerUrl, type Operation } from '@gen/core';
import { ownServerData, serverPathsData } from '@gen/core/data';
import type { ClientOperation } from '@gen/runtime/client/operation';
import type { Imports } from '../syntax/imports.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { ClientModel } from './model.ts';

/** Where an operation with a server of its own is. */
export function ownServerOf(
  operation: Operation,
  { api, settings }: ClientModel,
): Pick<ClientOperation, 'baseUrl' | 'serverPaths'> {
  const [server] = operation.servers;
  if (!server) return {};
  return settings.serverPaths
    ? { baseUrl: ownServerUrl(server, api), ...ownServerData(operation, api) }
    : { baseUrl: defaultUrl(server) };
}

/** What a group's definition needs, to reach such operations from a caller's `baseUrl`. */
export function rebaseMembers(
  operations: readonly ClientOperation[],
  { api }: ClientModel,
  imports: Imports,
): string[] {
  if (!operations.some(({ serverPaths }) => serverPaths)) return [];
  const ownServers = imports.value('ownServers', './runtime/client/own-server.js');
  return [`rebase: ${ownServers}(${valueLiteral(serverPathsData(api.servers[0]))})`];
}
