import { memoize } from '../data.ts';
import type { Operation } from '../operation.ts';
import type { Exchange } from './exchange.ts';
import { parameterNamesOf } from './segment.ts';
import { keyOfVariable } from './variables.ts';

const namesOf = memoize(({ path }: Operation) => parameterNamesOf(path));

/**
 * Makes a router's parameters those that the handler gets, so that a guard judges the same values. A
 * router knows no name such as `pet-id`, and takes `{name}.{extension}` for one value.
 */
export function sharePathValues(
  { operation, path, variables }: Exchange,
  parameters: object,
): void {
  for (const name in variables) {
    const text = path.get(keyOfVariable(name));
    Reflect.set(parameters, name, text === undefined ? variables[name]?.default : decoded(text));
  }
  for (const name of namesOf(operation)) Reflect.set(parameters, name, decoded(path.get(name)));
}

/** A bad escape is refused later, once the caller is authenticated. */
function decoded(text: string = ''): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
