import { fillPath, findEnding, type ServerPath } from '../server-paths.ts';
import type { ClientDefinition } from './operation.ts';

/**
 * A `baseUrl` stands for the first server, which has the paths `first`. Where it ends in one of them, an
 * operation's own server has its path in that place. Any other `baseUrl` holds for every operation.
 */
export function ownServers(first: readonly ServerPath[]): NonNullable<ClientDefinition['rebase']> {
  return (baseUrl, { serverPaths }) => {
    if (!serverPaths?.[0]) return baseUrl;
    const [, origin = '', path = '', query = ''] =
      /^((?:[^/?]*\/\/[^/?]*)?)([^?]*)([^]*)/.exec(baseUrl) ?? [];
    const ending = findEnding(path.replace(/\/$/, ''), first, () => '[^/]+');
    if (!ending) return baseUrl;
    const own = serverPaths.find(({ path: template, variables = {} }) =>
      Object.entries(variables).every(
        ([name, variable]) =>
          template.includes(`{${name}}`) ||
          (ending.values.get(name) ?? variable.default) === variable.default,
      ),
    );
    return origin + ending.head + fillPath(own ?? serverPaths[0], ending.values) + query;
  };
}
