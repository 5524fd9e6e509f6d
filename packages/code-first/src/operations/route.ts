import type { Node } from 'typescript';
import { tagNamed, type Comment } from '../comments/comment.ts';
import type { Project } from '../program/project.ts';

export interface Route {
  readonly method: string;
  readonly path: string;
  /** The names in its braces. */
  readonly parameters: readonly string[];
  /** The comment's prose without it. */
  readonly prose: string;
}

const METHODS = 'GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE|QUERY';
const IN_PROSE = new RegExp(
  String.raw`\x60(${METHODS})\s+([^\s\x60]+)\x60|(?<=^|\. )(${METHODS}) +(/\S*)$`,
  'gm',
);

/** The route in `@route`, or else in the prose. Where that mentions several, the one that stands by itself at the end of a line. */
export function routeOf(comment: Comment, at: Node, { faults }: Project): Route | undefined {
  const refuse = (message: string): undefined => void faults.report('invalid-route', at, message);
  const tag = tagNamed(comment, 'route');
  const found = [...(tag?.text ?? comment.prose).matchAll(IN_PROSE)];
  const standsAlone = ({ 0: text, index, input }: RegExpExecArray): boolean =>
    /(^|[.!?:\n])\s*$/.test(input.slice(0, index)) &&
    /^\.? *(\n|$)/.test(input.slice(index + text.length));
  const [match, other] = found.length > 1 ? found.filter(standsAlone) : found;
  if (!match && found.length === 0) return tag && refuse(`"${tag.text}" is no method and path.`);
  if (!match || other)
    return refuse('This comment has several routes. Say which is meant with @route.');

  const [method = '', path = ''] = match.slice(1).filter(Boolean);
  const parameters = [...path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => name as string);
  if (!path.startsWith('/')) return refuse(`The path ${path} should start with a slash.`);
  if (/\/:\w/.test(path))
    return refuse(`Write ${path.replace(/\/:(\w+)/g, '/{$1}')}, with braces.`);
  if (/[?#]/.test(path))
    return refuse(`The path ${path} should have no query. Put that into the request's type.`);
  if (/[{}]/.test(path.replace(/\{[^{}]+\}/g, '')))
    return refuse(`The braces of ${path} don't match.`);
  if (new Set(parameters).size < parameters.length)
    return refuse(`The path ${path} has a parameter twice.`);
  const prose = tag || !(standsAlone(match) || match.index === 0) ? comment.prose : without(match);
  return { method, path, parameters, prose };
}

/** Whether a comment looks as if it was meant to have a route. */
export function mentionsRoute({ prose, tags }: Comment): boolean {
  return (
    tags.some(({ name }) => name === 'route') ||
    new RegExp(String.raw`(^|[\s\x60])(${METHODS}) +/`, 'i').test(prose)
  );
}

function without({ 0: text, index, input }: RegExpExecArray): string {
  return (
    input.slice(0, index).trimEnd() + input.slice(index + text.length).replace(/^[ .:–—-]*/, '')
  ).trim();
}
