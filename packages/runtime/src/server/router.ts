import type { Operation } from '../operation.ts';
import { parseSegment, type Segment } from './segment.ts';

export interface RouteMatch {
  readonly operation: Operation;
  /** The path parameters, not decoded. */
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
  readonly routes: Map<
    string,
    { readonly operation: Operation; readonly names: readonly string[] }
  >;
}

function emptyNode(): Node {
  return { fixed: new Map(), patterns: [], routes: new Map() };
}

/** Matches raw paths. Letter case and a trailing slash count, and fixed text wins over a parameter. */
export class Router {
  readonly #root = emptyNode();

  constructor(operations: Iterable<Operation>, prefix: string) {
    for (const operation of operations) this.#add(operation, prefix);
  }

  match(method: string, path: string): RouteMatch | WrongMethod | undefined {
    const search: Search = { method, path, values: [], allowed: undefined };
    return descend(this.#root, 0, search) ?? (search.allowed && wrongMethod(search.allowed));
  }

  #add(operation: Operation, prefix: string): void {
    const names: string[] = [];
    let node = this.#root;
    for (const text of (prefix + operation.path).split('/')) {
      const segment = parseSegment(text, operation);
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
    if (!node.routes.has(operation.method)) node.routes.set(operation.method, { operation, names });
  }
}

interface Search {
  readonly method: string;
  readonly path: string;
  readonly values: string[];
  /** The methods of the routes that had the path, and not the method. */
  allowed: string[] | undefined;
}

/** Matches the segments from the offset `start` on. */
function descend(node: Node, start: number, search: Search): RouteMatch | WrongMethod | undefined {
  const { method, path, values } = search;
  if (start > path.length) {
    const route =
      node.routes.get(method) ?? (method === 'HEAD' ? node.routes.get('GET') : undefined);
    if (route) return { operation: route.operation, values: new PathValues(route.names, values) };
    if (node.routes.size === 0) return undefined;
    search.allowed = [...(search.allowed ?? []), ...node.routes.keys()];
    // A path without parameters is no value for a template, even where it lacks the method.
    return values.length === 0 ? wrongMethod(search.allowed) : undefined;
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

/** The raw path and query of a request's target, less its first `mountDepth` segments. */
export function splitTarget(
  url: string,
  mountDepth: number,
): { path: string; querystring: string } {
  // A request through a proxy, and one on a web platform, names the whole URL.
  let start = url.startsWith('/') ? 0 : url.indexOf('/', url.indexOf('//') + 2);
  for (let depth = 0; depth < mountDepth && start !== -1; depth++)
    start = url.indexOf('/', start + 1);
  const hash = url.indexOf('#');
  const target = hash === -1 ? url : url.slice(0, hash);
  const mark = target.indexOf('?');
  return {
    path: start === -1 ? '' : target.slice(start, mark === -1 ? undefined : mark),
    querystring: mark === -1 ? '' : target.slice(mark + 1),
  };
}

/** How many segments an app has put before an operation's own in the pattern of its route. */
export function mountDepthOf(pattern: string, own: string): number {
  return pattern === own ? 0 : Math.max(0, slashesIn(pattern) - slashesIn(own));
}

function slashesIn(path: string): number {
  let count = 0;
  for (let index = 0; index < path.length; index++) if (path.charCodeAt(index) === 0x2f) count++;
  return count;
}
