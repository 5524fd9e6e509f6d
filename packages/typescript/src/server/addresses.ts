import {
  pathTemplate,
  serverPathsOf,
  withOwnAddresses,
  type Api,
  type Diagnostic,
  type Operation,
} from '@gen/core';
import { ownServerData } from '@gen/core/data';

/** Warns of the addresses that a description gives, and that a server without `serverPaths` does not have. */
export function ignoredAddresses(api: Api): Diagnostic[] {
  const prefix = `"${api.basePath || '/'}"`;
  const meant = withOwnAddresses(api).operations;
  const ofOperations = api.operations.flatMap((operation, index) => {
    const route = `${operation.method} ${pathTemplate(operation.path)}`;
    if (meant[index]?.shadowedBy !== undefined) return [];
    if (operation.shadowedBy !== undefined)
      return warning(
        `${route} is left out, since ${operation.shadowedBy} has that route under ${prefix}.`,
        operation,
      );
    const own = ownServerData(operation, api).serverPaths?.[0];
    if (!own) return [];
    return warning(
      `${route} is served under ${prefix}, though its server has "${own.path || '/'}".`,
      operation,
    );
  });

  const [first, ...others] = serverPathsOf(api.servers[0]);
  const usual = api.operations.find(({ servers }) => servers.length === 0);
  const hasOtherValues =
    others.length > 0 || first?.variables.some(({ values }) => values.length > 1);
  const message = `The API is served only under ${prefix}, though a variable of its server lists other values.`;
  return usual && hasOtherValues ? [warning(message, usual), ...ofOperations] : ofOperations;
}

function warning(message: string, { place }: Operation): Diagnostic {
  return {
    severity: 'warning',
    code: 'ignored-server',
    message,
    hint: 'Set "serverPaths" to true among the options in gen.config.json. That changes where it is served.',
    place,
  };
}
