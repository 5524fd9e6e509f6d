import { decodeLeniently } from '../values/pointer.ts';
import type { Api, Server, ServerVariable } from './api.ts';
import { defaultUrl } from './walk.ts';

/** A path under which a server has its operations. */
export interface ServerPath {
  /** Like `Api.basePath`, but it may hold `{variables}`, each within one segment. */
  readonly path: string;
  /** What the address tells. One that `path` does not name is written out in it, and is its `default`. */
  readonly variables: readonly ServerVariable[];
}

/** Each is a set of routes in a framework's router, so there must be an end to them. */
const MOST_PATHS = 64;

/** Also where the scheme was forgotten or is a variable without a value. */
const HOST = /^(?:[^/]*\/\/[^/]*|localhost[^/]*|\w[^/]*(?:\.[a-z]|:\d|\.\d+\.\d+\.)[^/]*|\{[^/]*)/i;
const VARIABLE = /\{([^{}]*)\}/g;

/** The path of a server's URL, with its variables at their defaults. */
export function basePathOf(server: Server | undefined): string {
  if (!server) return '';
  return segmentsOf(defaultUrl(server), [])
    .map((segment) => `/${plain(segment)}`)
    .join('');
}

/**
 * A server's paths, the default first. It has several only where the values of a variable differ in
 * their segments, as `v1` and `beta/v2` do.
 */
export function serverPathsOf(server: Server | undefined): ServerPath[] {
  if (!server) return [{ path: '', variables: [] }];
  const { inSegments, writtenOut } = sortVariables(server);
  let choices: ServerVariable[][] = [[]];
  for (const variable of writtenOut)
    choices = choices.flatMap((chosen) =>
      valuesOf(variable).map((value) => [...chosen, { ...variable, default: value }]),
    );
  const told = writtenOut.filter(
    (variable) => pathsBy(variable, server).size === valuesOf(variable).length,
  );

  const paths = new Map<string, ServerPath>();
  for (const chosen of choices) {
    const url = server.url.replace(VARIABLE, (whole, name: string) =>
      named(inSegments, name)
        ? whole
        : (named([...chosen, ...server.variables], name)?.default ?? whole),
    );
    const path = segmentsOf(url, inSegments)
      .map((segment) => `/${segment.replace(/\{[^{}]*\}|[^{}]+/g, plainUnlessVariable)}`)
      .join('');
    const variables = [
      ...inSegments.filter(({ name }) => path.includes(`{${name}}`)).map(decoded),
      ...chosen.filter(({ name }) => named(told, name)),
    ].map((one) => ({ ...one, values: one.values.length > 0 ? listedOnce(one) : [] }));
    if (!paths.has(path)) paths.set(path, { path, variables });
  }
  return [...paths.values()];
}

/** The default URL of a path's or an operation's own server. One that names no host is on the first server's. */
export function ownServerUrl(server: Server, { servers: [first] }: Api): string {
  const url = defaultUrl(server);
  const origin = first && /^[^/]*\/\/[^/?#]+/.exec(defaultUrl(first))?.[0];
  return HOST.test(url) ? url : (origin ?? '') + basePathOf(server);
}

/** The variables that stay at their defaults, since a server would have too many paths. */
export function surplusVariables(server: Server): ServerVariable[] {
  return sortVariables(server).surplus;
}

function sortVariables(
  server: Server,
): Record<'inSegments' | 'writtenOut' | 'surplus', ServerVariable[]> {
  const sorted: ReturnType<typeof sortVariables> = { inSegments: [], writtenOut: [], surplus: [] };
  let count = 1;
  for (const variable of server.variables) {
    const values = valuesOf(variable);
    const isInOneSegment =
      server.url.split(`{${variable.name}}`).length === 2 &&
      !/[/?#{}]/.test(variable.name) &&
      values.every((value) => !/^\.{0,2}$|[/?#{}]/.test(value));
    if (isInOneSegment) sorted.inSegments.push(variable);
    else if (pathsBy(variable, server).size === 1) continue;
    else if (count * values.length > MOST_PATHS) sorted.surplus.push(variable);
    else {
      sorted.writtenOut.push(variable);
      count *= values.length;
    }
  }
  return sorted;
}

/** The paths that the values of one variable give, while the others keep their defaults. */
function pathsBy(variable: ServerVariable, server: Server): Set<string> {
  return new Set(
    valuesOf(variable).map((value) =>
      basePathOf({ ...server, variables: [{ ...variable, default: value }, ...server.variables] }),
    ),
  );
}

/** The segments after the host, in which `variables` stay as they are written. */
function segmentsOf(url: string, variables: readonly ServerVariable[]): string[] {
  const fill = (text: string): string =>
    text.replace(VARIABLE, (whole, name: string) => named(variables, name)?.default ?? whole);
  const address = url.replace(/[?#].*/s, '');
  const host = HOST.exec(fill(address))?.[0];
  return address
    .split('/')
    .slice(host?.split('/').length)
    .filter((segment) => !/^\.{0,2}$|[{}]/.test(fill(segment)));
}

/** Decoded, these signs would end the segment or the path. */
function plain(text: string): string {
  return decodeLeniently(text).replace(/[/?#]/g, encodeURIComponent);
}

function plainUnlessVariable(text: string): string {
  return text.startsWith('{') ? text : plain(text).replace(/[{}]/g, encodeURIComponent);
}

function decoded({ name, default: fallback, values }: ServerVariable): ServerVariable {
  return { name, default: decodeLeniently(fallback), values: values.map(decodeLeniently) };
}

/** The default first, also where the list has forgotten it. */
function valuesOf(variable: ServerVariable): string[] {
  return [...new Set([variable.default, ...variable.values])];
}

function listedOnce(variable: ServerVariable): string[] {
  return [...new Set([...variable.values, variable.default])];
}

function named(variables: readonly ServerVariable[], name: string): ServerVariable | undefined {
  return variables.find((variable) => variable.name === name);
}
