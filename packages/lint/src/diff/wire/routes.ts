// Pairs operations by the addresses at which they are called.
import {
  defaultUrl,
  ownServerUrl,
  pathTemplate,
  serverPathsOf,
  type Api,
  type Operation,
  type Server,
} from '@gen/core';
import { memoize } from '@gen/runtime/data';
import type { Age, Subject } from '../findings/subject.ts';
import { pairUp, type Pairing } from '../values/pairing.ts';
import { AGES, both, OTHER, type Both } from '../values/sides.ts';

const ANY = '{}';
const MOST_PREFIXES = 1000;
const NO_SERVER: Server = { url: '/', variables: [], docs: {} };

/** A path without the names of its parameters, which do not travel. */
export function shapeOf({ path }: Operation): string {
  return path.map((part) => (part.kind === 'text' ? part.text : ANY)).join('');
}

/** A base path that moves into the paths changes nothing. */
export function pairRoutes(apis: Both<Api>): Pairing<Operation> {
  const isOld = new Set(apis.old.operations);
  const addressesOf = (one: Operation): string[] =>
    prefixesOf(serverOf(one, apis[isOld.has(one) ? 'old' : 'new'])).map(
      (prefix) => `${one.method} ${prefix}${shapeOf(one)}`,
    );
  const whole = pairUp(apis.old.operations, apis.new.operations, (one) => addressesOf(one)[0]);
  const byAddress = new Map(whole.added.flatMap((one) => addressesOf(one).map((at) => [at, one])));
  const heirs = new Map(
    whole.removed.map((one) => [
      one,
      addressesOf(one)
        .map((at) => byAddress.get(at))
        .find(Boolean),
    ]),
  );
  const rest = pairUp(
    whole.removed,
    whole.added,
    (one) => {
      const heir = isOld.has(one) ? heirs.get(one) : one;
      return heir && addressesOf(heir)[0];
    },
    (one) => `${one.method} ${shapeOf(one)}`,
  );
  return { ...rest, pairs: [...whole.pairs, ...rest.pairs] };
}

/** `shared` stands for the API's own servers, whose change is one change for all operations. */
export function compareAddresses(
  pair: Both<Operation>,
  apis: Both<Api>,
  own: Subject,
  shared: Subject,
): void {
  const isOwn = AGES.some((age) => pair[age].servers.length > 0);
  const prefixes = both((age) => prefixesOf(serverOf(pair[age], apis[age])));
  const missing = (age: Age): string[] => {
    const others = prefixes[OTHER[age]];
    // That a variable lists no values does not promise that its former default still works.
    const listed = others.filter((prefix) => !prefix.includes(ANY));
    return prefixes[age].filter(
      (prefix, index) =>
        !isAmong(
          prefix + shapeOf(pair[age]),
          (index === 0 ? listed : others).map((other) => other + shapeOf(pair[OTHER[age]])),
        ),
    );
  };
  const [lost, gained] = [missing('old'), missing('new')];
  const subject = isOwn ? own.at(': the base path') : shared;
  const isOneForOne = prefixes.new.length === 1;
  if (lost.length > 0) {
    const text = isOneForOne
      ? `is now ${listOf(prefixes.new)}, and was ${listOf(lost)}`
      : `may no longer be ${listOf(lost)}`;
    subject.report('base-path-changed', 'breaking', text, { detail: lost.toSorted() });
  } else if (gained.length > 0)
    subject.report('base-path-changed', 'harmless', `may now be ${listOf(gained)}`, {
      detail: ['more', gained.toSorted()],
    });

  // The API's own host differs from one stage to the next. That of one operation is part of its address.
  const hosts = both((age) => hostsOf(pair[age], apis[age]));
  const [host] = hosts.old;
  const followsApi = AGES.every((age) => hosts[age][0] === hostsOf(undefined, apis[age])[0]);
  if (isOwn && !followsApi && host && hosts.new.length > 0 && !hosts.new.includes(host))
    own.report(
      'server-changed',
      'breaking',
      `is now served by ${hosts.new[0]}, and was by ${host}`,
      { detail: [host, hosts.new[0]] },
    );
}

export function nameOf({ method, path }: Operation): string {
  return `${method} ${pathTemplate(path)}`;
}

function serverOf({ servers }: Operation, api: Api): Server {
  return servers[0] ?? api.servers[0] ?? NO_SERVER;
}

/** The default first. A variable that lists no values gives its default, and `{}`. */
const prefixesOf = memoize((server: Server): string[] => {
  const all = serverPathsOf(server).flatMap(({ path, variables }) =>
    variables
      .filter(({ name }) => path.includes(`{${name}}`))
      .reduce(
        (prefixes, { name, default: usual, values }) =>
          prefixes
            .flatMap((prefix) =>
              [...new Set([usual, ...(values.length > 0 ? values : [ANY])])].map((value) =>
                prefix.replace(`{${name}}`, () => value),
              ),
            )
            .slice(0, MOST_PREFIXES),
        [path],
      ),
  );
  return [...new Set(all)];
});

function isAmong(address: string, others: readonly string[]): boolean {
  const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return (
    others.includes(address) ||
    others.some((other) =>
      new RegExp(`^${other.split(ANY).map(escape).join('[^/]+')}$`).test(address),
    )
  );
}

/** Each origin at which an operation is served, the default first. */
function hostsOf(operation: Operation | undefined, api: Api): string[] {
  const isOwn = !!operation && operation.servers.length > 0;
  return (isOwn ? operation.servers : api.servers).flatMap((server) => {
    const variants = server.variables.flatMap((variable) =>
      variable.values.map((value) => ({
        ...server,
        variables: [{ ...variable, default: value }, ...server.variables],
      })),
    );
    return [server, ...variants].flatMap((one) => {
      const url = isOwn ? ownServerUrl(one, api) : defaultUrl(one);
      return /^[^/]*\/\/[^/?#]+/.exec(url)?.[0].toLowerCase() ?? [];
    });
  });
}

function listOf(prefixes: readonly string[]): string {
  const shown = prefixes.slice(0, 8).map((prefix) => `"${prefix.replaceAll(ANY, '{…}') || '/'}"`);
  return [...shown, ...(prefixes.length > 8 ? [`${prefixes.length - 8} more`] : [])].join(' or ');
}
