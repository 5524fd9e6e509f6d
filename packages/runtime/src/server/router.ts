import type { Operation } from '../operation.ts';
import type { ServerPath } from '../server-paths.ts';
import { parameterNamesOf, parseSegment, type Segment } from './segment.ts';
import { parsePrefixSegment } from './variables.ts';

export interface RouteMatch {
  readonly operation: Operation;
  readonly prefix: string;
  /** Those of the server that the prefix is from. */
  readonly variables: ServerPath['variables'];
  /** The path parameters and the variables, not decoded. */
  readonly values: PathValues;
}

class PathValues {
  readonly #names: readonly string[];
  readonly #values: readonly string[];

  constructor(names: readonly string[], values: readonly string[]) {
    this.#names = names;
    this.#values = values;
  }

  get(name: string): string | undefined {
    return this.#values[this.#names.lastIndexOf(name)];
  }
}

/** A path that is served, but not for this method. */
export interface WrongMethod {
  readonly allowed: readonly string[];
}

interface Node {
  readonly fixed: Map<string, Node>;
  readonly patterns: { readonly segment: Segment; readonly node: Node }[];
  readonly routes: Map<string, Route>;
  /** Whether a path without parameters ends here. Those of its prefix don't count. */
  isPlain?: boolean;
}

interface Route {
  readonly operation: Operation;
  readonly prefix: string;
  readonly variables: ServerPath['variables'];
  readonly names: readonly string[];
}

/** Where an app serves an operation: each a template that comes before its path. */
export type PrefixesOf = (operation: Operation) => readonly (string | ServerPath)[];

function emptyNode(): Node {
  return { fixed: new Map(), patterns: [], routes: new Map() };
}

/** Matches raw paths. Letter case and a trailing slash count, and fixed text wins over a parameter. */
export class Router {
  readonly #root = emptyNode();

  constructor(operations: Iterable<Operation>, prefix: string | PrefixesOf) {
    for (const operation of operations)
      for (const one of typeof prefix === 'string' ? [prefix] : prefix(operation))
        this.#add(operation, typeof one === 'string' ? { path: one } : one);
  }

  match(method: string, path: string): RouteMatch | WrongMethod | undefined {
    const search: Search = { method, path, values: [], allowed: undefined, isPlain: false };
    return descend(this.#root, 0, search) ?? (search.allowed && wrongMethod(search.allowed));
  }

  #add(operation: Operation, { path: prefix, variables }: ServerPath): void {
    const names: string[] = [];
    let node = this.#root;
    const depth = slashesIn(prefix);
    for (const [index, text] of (prefix + operation.path).split('/').entries()) {
      const segment =
        variables && index <= depth
          ? parsePrefixSegment(text, variables, operation)
          : parseSegment(text, operation);
      if (!segment) {
        const next = node.fixed.get(text) ?? emptyNode();
        node.fixed.set(text, next);
        node = next;
        continue;
      }
      let pattern = node.patterns.find((other) => other.segment.shape === segment.shape);
      if (!pattern) node.patterns.push((pattern = { segment, node: emptyNode() }));
      node.patterns.sort((a, b) => b.segment.weight - a.segment.weight);
      names.push(...segment.names);
      node = pattern.node;
    }
    node.isPlain ||= parameterNamesOf(operation.path).length === 0;
    if (!node.routes.has(operation.method))
      node.routes.set(operation.method, { operation, prefix, variables, names });
  }
}

interface Search {
  readonly method: string;
  readonly path: string;
  readonly values: string[];
  /** The methods of the routes that had the path, and not the method. */
  allowed: string[] | undefined;
  /** Whether one of them had no parameters. Only such a path, under another prefix, may match then. */
  isPlain: boolean;
}

/** Matches the segments from the offset `start` on. */
function descend(node: Node, start: number, search: Search): RouteMatch | undefined {
  const { method, path, values } = search;
  if (start > path.length) {
    if (search.isPlain && !node.isPlain) return undefined;
    const route =
      node.routes.get(method) ?? (method === 'HEAD' ? node.routes.get('GET') : undefined);
    if (route) {
      const { operation, prefix, variables, names } = route;
      return { operation, prefix, variables, values: new PathValues(names, values) };
    }
    if (node.routes.size === 0) return undefined;
    search.allowed = [...(search.allowed ?? []), ...node.routes.keys()];
    // A path without parameters is no value for a template, even where it lacks the method.
    if (node.isPlain) search.isPlain = true;
    return undefined;
  }

  const slash = path.indexOf('/', start);
  const end = slash === -1 ? path.length : slash;
  const text = path.slice(start, end);
  const fixed = node.fixed.size > 0 ? node.fixed.get(text) : undefined;
  const found = fixed && descend(fixed, end + 1, search);
  if (found) return found;
  for (const pattern of node.patterns) {
    const captured = pattern.segment.match(text);
    if (!captured) continue;
    for (const value of captured) values.push(value);
    const deeper = descend(pattern.node, end + 1, search);
    if (deeper) return deeper;
    values.length -= captured.length;
  }
  return undefined;
}

function wrongMethod(methods: readonly string[]): WrongMethod {
  return { allowed: [...new Set(methods.includes('GET') ? [...methods, 'HEAD'] : methods)].sort() };
}

/** A scheme and a host that every parser ends at the same place. */
const ORIGIN = /^https?:\/\/(?:[\w.~-]+|\[[\da-f:.]+\])(?::\d*)?(?=\/)/i;

/**
 * The raw path and query of a request's target, less its first `mountDepth` segments. The path is empty
 * where parsers differ about it, since a guard may then have seen another than we do.
 */
export function splitTarget(
  url: string,
  mountDepth: number,
): { path: string; querystring: string } {
  const hash = url.indexOf('#');
  const target = hash === -1 ? url : url.slice(0, hash);
  const mark = target.indexOf('?');
  const querystring = mark === -1 ? '' : target.slice(mark + 1);
  // A request through a proxy, and one on a web platform, names the whole URL.
  const offset = url.startsWith('/') ? 0 : ORIGIN.exec(url)?.[0].length;
  const path = offset === undefined ? '' : target.slice(offset, mark === -1 ? undefined : mark);
  // Express and Koa take a backslash for a slash, but only in such a URL or before a fragment.
  if ((offset !== 0 || hash !== -1) && path.includes('\\')) return { path: '', querystring };

  let start = 0;
  for (let depth = 0; depth < mountDepth && start !== -1; depth++)
    start = path.indexOf('/', start + 1);
  return { path: start === -1 ? '' : path.slice(start), querystring };
}

/** How many segments an app has put before an operation's own, in a path or in the pattern of a route. */
export function mountDepthOf(pattern: string, own: string): number {
  return pattern === own ? 0 : Math.max(0, slashesIn(pattern) - slashesIn(own));
}

function slashesIn(path: string): number {
  let count = 0;
  for (let index = 0; index < path.length; index++) if (path.charCodeAt(index) === 0x2f) count++;
  return count;
}
