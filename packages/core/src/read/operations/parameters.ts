import type { ParameterLocation } from '../../base/ir/operation.ts';
import type { SecurityScheme } from '../../base/ir/security.ts';
import { isFields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import {
  componentName,
  readDocs,
  readExamples,
  readExtensions,
  readFlag,
  readItems,
  readText,
} from '../fields/fields.ts';
import { spell, type Cursor } from '../parse/cursor.ts';
import type { ReadContext } from './context.ts';
import type { DraftOperation, DraftParameter } from './draft.ts';
import type { PathTemplate } from './path.ts';
import { contentSerialization, readStyle } from './serialization.ts';

const LOCATIONS: readonly ParameterLocation[] = [
  'path',
  'query',
  'querystring',
  'header',
  'cookie',
];
const IGNORED_HEADERS = new Set(['accept', 'content-type', 'authorization']);

/** Equal for two parameters that are one on the wire. Only a header's name ignores letter case. */
function identityOf(location: string, name: string): string {
  return `${location} ${location === 'header' ? name.toLowerCase() : name}`;
}

/** The parameters of a path and its operation, with references followed. The operation's win. */
export function mergeParameters(owners: readonly Cursor[], context: ReadContext): Cursor[] {
  const merged = new Map<string, Cursor>();
  for (const owner of owners) {
    const own = new Set<string>();
    for (const item of readItems(owner.get('parameters'), context)) {
      const at = context.resolver.follow(item);
      if (!at) continue;
      const [location, name] = [spell(at.peek('in')), spell(at.peek('name'))];
      const key = identityOf(location, name);
      if (own.has(key))
        context.reporter.report(
          'duplicate-parameter',
          item,
          `"${name}" is declared twice; the first is used.`,
        );
      else merged.set(key, at);
      own.add(key);
    }
  }
  return [...merged.values()];
}

export function readParameters(
  list: readonly Cursor[],
  owner: string,
  context: ReadContext,
): DraftOperation['parameters'] {
  const parameters: DraftOperation['parameters'] = {
    path: [],
    query: [],
    querystring: [],
    header: [],
    cookie: [],
  };
  for (const at of list) {
    const name = readText(at, 'name', context);
    const written = readText(at, 'in', context)?.toLowerCase();
    const location = LOCATIONS.find((known) => known === written);
    if (!name || !location) {
      const lack = !name ? 'has no name' : written ? `can't be in "${written}"` : 'has no location';
      context.reporter.report('invalid-parameter', at, `This parameter ${lack}, so it is ignored.`);
    } else if (location === 'header' && !isHeaderName(name)) {
      context.reporter.report(
        'invalid-parameter',
        at,
        `No header can be called "${name}", so it is ignored.`,
      );
    } else if (
      location !== 'header' ||
      context.version === '2.0' ||
      !IGNORED_HEADERS.has(name.toLowerCase())
    ) {
      const parameter =
        context.shared.parameters.get(at.value) ??
        readParameter(at, name, location, owner, context);
      context.shared.parameters.set(at.value, parameter);
      parameters[location].push(parameter);
    }
  }
  return parameters;
}

/** Many descriptions declare an API key as a parameter too. It must travel once, and does so as the credential. */
export function dropCredentials(
  parameters: DraftOperation['parameters'],
  schemes: readonly SecurityScheme[],
): void {
  for (const scheme of schemes) {
    if (scheme.kind !== 'apiKey') continue;
    const credential = identityOf(scheme.in, scheme.parameter);
    parameters[scheme.in] = parameters[scheme.in].filter(
      ({ name }) => identityOf(scheme.in, name) !== credential,
    );
  }
}

export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/** Reads a parameter or a response header. `owner` starts the name of an inline schema. */
export function readParameter(
  at: Cursor,
  name: string,
  location: ParameterLocation,
  owner: string,
  context: ReadContext,
): DraftParameter {
  const [mediaType, entry] = at.get('content').entries()[0] ?? [];
  const media = entry && (context.resolver.follow(entry) ?? entry);
  let schema = (media ?? at).get('schema');
  if (!schema.exists && typeof at.peek('type') === 'string' && isFields(at.value)) {
    context.reporter.report(
      'invalid-parameter',
      at.get('type'),
      'From 3.0 on, the type of a parameter belongs in its "schema".',
    );
    schema = at.with(Object.fromEntries(at.entries().filter(([key]) => key !== 'required')));
  }
  return {
    name,
    required: location === 'path' || (readFlag(at, 'required', context) ?? false),
    serialization:
      mediaType === undefined ? readStyle(at, location, context) : contentSerialization(mediaType),
    allowEmptyValue: readFlag(at, 'allowEmptyValue', context) ?? false,
    schema: context.schemas.read(
      schema.exists || media ? schema : at.with({ type: 'string' }),
      componentName(at) ?? `${sharedPathOf(at) ?? owner} ${name}`,
    ),
    examples: readExamples(media ?? at, context),
    docs: readDocs(at, context),
    extensions: readExtensions(at),
    place: at.place,
  };
}

/** A parameter of a whole path is named after the path, so that no one operation decides its name. */
function sharedPathOf(at: Cursor): string | undefined {
  return /^\/paths\/[^/]+\/parameters\/\d+$/.test(at.pointer)
    ? parsePointer(at.pointer)[1]?.replace(/\{[^}]*\}/g, '')
    : undefined;
}

/** Makes the path parameters exactly those of the template, in its order. */
export function fitToPath(
  parameters: DraftOperation['parameters'],
  path: PathTemplate,
  operation: Cursor,
  context: ReadContext,
): void {
  const names = new Set(
    path.parts.flatMap((part) => (part.kind === 'parameter' ? [part.name] : [])),
  );
  const declared = parameters.path;
  const strays = declared.filter(({ name }) => !names.has(name));
  const warn = (at: Pick<Cursor, 'place'>, message: string): void =>
    context.reporter.report('path-parameter-mismatch', at, message);

  parameters.path = [...names].map((name) => {
    const match = declared.find((parameter) => parameter.name === name);
    if (match) return match;
    const index = strays.findIndex((stray) => stray.name.toLowerCase() === name.toLowerCase());
    const [miscased] = index === -1 ? [] : strays.splice(index, 1);
    warn(
      miscased ?? operation,
      miscased
        ? `"${miscased.name}" is taken to mean {${name}}.`
        : `{${name}} is not declared, so it is taken as text.`,
    );
    return miscased
      ? { ...miscased, name }
      : readParameter(operation.with({}), name, 'path', name, context);
  });
  for (const stray of strays) {
    const key = path.queryKeys.get(stray.name);
    if (key === undefined || parameters.query.some(({ name }) => name === key)) {
      warn(stray, `"${stray.name}" is not in the path, so it is ignored.`);
    } else {
      parameters.query.push({
        ...stray,
        name: key,
        serialization: { kind: 'style', style: 'form', explode: false, allowReserved: false },
      });
    }
  }
}
