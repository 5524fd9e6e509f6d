import { setOwn, wellFormed, type Fields } from '../data.ts';
import { HttpError } from '../http/errors.ts';
import type { Operation } from '../operation.ts';
import type { ServerPath } from '../server-paths.ts';
import { canonical, parameterNamesOf, parseSegment, type Segment } from './segment.ts';

type Variables = NonNullable<ServerPath['variables']>;

/** The name of a variable among a route's values. No parameter's name has a slash. */
export function keyOfVariable(name: string): string {
  return `/${name}`;
}

/** A segment of a prefix. A variable that lists its values takes only those. */
export function parsePrefixSegment(
  template: string,
  variables: Variables,
  operation: Operation,
): Segment | undefined {
  const names = parameterNamesOf(template);
  const keys = names.map((name) => (Object.hasOwn(variables, name) ? keyOfVariable(name) : name));
  const lists = names.map((name) => variables[name]?.values);
  const plain = parseSegment(template, { ...operation, parameters: [] });
  if (!plain || !lists.some(Array.isArray)) return plain && { ...plain, names: keys };

  const texts = template.split(/\{[^{}]+\}/).map(canonical);
  const spelt = lists.map((list) => list?.map(spell).sort((a, b) => b.length - a.length));
  return {
    names: keys,
    shape: JSON.stringify([texts, spelt]),
    weight: lists.every(Array.isArray) ? Number.MAX_VALUE : plain.weight + 1,
    match: (text) => matchFrom(canonical(text), 0, 0, texts, spelt),
  };
}

/** As in a path, where a percent sign starts an escape. */
function spell(value: string): string {
  return canonical(wellFormed(value).replaceAll('%', '%25'));
}

/** Only listed values are tried in turn, and an open one ends at the first place where it can. So no URL can make it slow. */
function matchFrom(
  text: string,
  offset: number,
  index: number,
  texts: readonly string[],
  lists: readonly (readonly string[] | undefined)[],
): string[] | undefined {
  const before = texts[index] as string;
  if (!text.startsWith(before, offset)) return undefined;
  const start = offset + before.length;
  if (index === lists.length) return start === text.length ? [] : undefined;

  const values =
    lists[index]?.filter((value) => text.startsWith(value, start)) ??
    (lists[index + 1] ?? [''])
      .map((next) => {
        const after = texts[index + 1] + next;
        return lists.slice(index + 1).every(Array.isArray)
          ? text.lastIndexOf(after)
          : text.indexOf(after, start + 1);
      })
      .filter((end) => end > start)
      .map((end) => text.slice(start, end));
  for (const value of values) {
    const rest = matchFrom(text, start + value.length, index + 1, texts, lists);
    if (rest) return [value, ...rest];
  }
  return undefined;
}

/** What a handler gets as `server`. */
export function readVariables(
  variables: Variables,
  found: { get(name: string): string | undefined },
): Fields {
  const values: Fields = {};
  for (const [name, variable] of Object.entries(variables)) {
    const text = found.get(keyOfVariable(name));
    try {
      setOwn(values, name, text === undefined ? variable.default : decodeURIComponent(text));
    } catch {
      throw new HttpError(400, `The value of {${name}} in the path has a bad percent escape.`);
    }
  }
  return values;
}
