import { pointerTo, setOwn, getOwn, type Fields } from '../data.ts';
import type { Inspector } from '../decode/inspector.ts';
import { keyOwners, type Claim } from '../decode/owners.ts';
import { claimOf, parameterReader, type ParameterSource } from '../decode/parameter.ts';
import { Malformed } from '../decode/text.ts';
import { invalidRequest } from '../http/errors.ts';
import type { Issue } from '../http/problem.ts';
import { GROUPS, type Location, type Parameter, type SecurityScheme } from '../operation.ts';
import { copyOf } from '../schema/defaults.ts';

/** Gives the name that a key is most likely a misspelling of. */
export type Suggest = (key: string, names: readonly string[]) => string | undefined;

interface ParameterSetup {
  readonly schemes: readonly SecurityScheme[];
  readonly ownQueryKeys: readonly string[];
  readonly refusesUnknownQuery: boolean;
  readonly suggests?: Suggest | undefined;
}

/** Makes the step that decodes and checks all parameters, and puts them into `request`. */
export function parameterStep(
  parameters: readonly Parameter[],
  inspector: Inspector,
  { schemes, ownQueryKeys, refusesUnknownQuery, suggests }: ParameterSetup,
): ((source: ParameterSource, request: Fields) => void) | undefined {
  if (parameters.length === 0 && !refusesUnknownQuery) return undefined;
  const { validator, converter, limits } = inspector;
  const apiKeysIn = (location: Location): string[] =>
    schemes.flatMap((scheme) =>
      scheme.type === 'apiKey' && scheme.in === location ? [scheme.name] : [],
    );
  const ownersIn = (location: Location, reserved: string[]): ((key: string) => Claim | undefined) =>
    keyOwners(
      parameters.filter((one) => one.in === location).map((one) => claimOf(one, converter)),
      reserved,
      converter,
    );
  const reservedInQuery = [...apiKeysIn('query'), ...ownQueryKeys];
  const ownerInQuery = ownersIn('query', reservedInQuery);
  const ownerInCookies = ownersIn('cookie', apiKeysIn('cookie'));
  const namesInQuery = parameters.filter((one) => one.in === 'query').map(({ name }) => name);
  const looksForUnknown =
    refusesUnknownQuery && parameters.every((one) => one.in !== 'querystring');
  const steps = parameters.map((parameter) => ({
    parameter,
    read: parameterReader(
      parameter,
      (key) =>
        (parameter.in === 'query' ? ownerInQuery : ownerInCookies)(key)?.name === parameter.name,
      converter,
    ),
    check: validator.checkOf(parameter.schema),
    key: parameter.in === 'querystring' ? undefined : GROUPS[parameter.in],
    isRequired: parameter.required === true || parameter.in === 'path',
    fallback: validator.graph.defaultOf(parameter.schema),
    pointer: parameter.in === 'querystring' ? '' : pointerTo('', parameter.name),
  }));

  return (source, request) => {
    const issues: Issue[] = [];
    for (const { parameter, read, check, key, isRequired, fallback, pointer } of steps) {
      const { name, schema, dates, in: location } = parameter;
      const group = key && ((request[key] ??= {}) as Fields);
      let value: unknown;
      try {
        value = read(source);
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        issues.push({ in: location, pointer: pointer + error.pointer, message: error.message });
        continue;
      }
      if (value === undefined && isRequired)
        issues.push({ in: location, pointer, message: 'is required' });
      else if (value !== undefined && !check(value))
        inspector.collect(issues, location, pointer, schema, value);
      else if (group && value !== undefined && typeof value !== 'object' && !inspector.widens)
        setOwn(group, name, dates ? inspector.reviveDates(dates, value) : value);
      else if (value !== undefined || fallback !== undefined) {
        const given = value === undefined ? copyOf(fallback) : value;
        const shaped = inspector.shape(schema, given, { in: location, pointer }, true);
        setOwn(
          group ?? request,
          group ? name : 'querystring',
          inspector.reviveDates(dates, shaped),
        );
      }
    }
    if (looksForUnknown)
      for (const key of source.query.keys()) {
        if (ownerInQuery(key) || reservedInQuery.includes(key) || issues.length > limits.errors)
          continue;
        const near = suggests?.(key, namesInQuery);
        const message = `is not a known key${near === undefined ? '' : ` (the nearest is ${near})`}`;
        issues.push({ in: 'query', pointer: pointerTo('', key), message });
      }
    if (issues.length > 0) throw invalidRequest(issues.slice(0, Math.max(1, limits.errors)));
  };
}

export function receivedValue({ name, in: location }: Parameter, received: Fields): unknown {
  return location === 'querystring'
    ? received[location]
    : getOwn(received[GROUPS[location]] as Fields | undefined, name);
}
