import { closest, type DeclaredMethod } from '@gen/core';
import type { oas32 } from 'openapi3-ts';
import type { Node } from 'typescript';
import { descriptionOf } from '../comments/comment.ts';
import { mediaTypesOf } from '../comments/tags.ts';
import { isUnresolved, presentIn } from '../program/symbols.ts';
import { fieldsOf, type Field, type Use } from '../types/fields.ts';
import { bytesIn, kindOf } from '../types/kinds.ts';
import type { TypeReader } from '../types/reader.ts';
import { contentOf, type Content } from './content.ts';
import { groupOf, parameterOf, type Location } from './parameters.ts';
import type { Route } from './route.ts';
import { variantsOf } from './variants.ts';

const GROUPS = new Map<string, Location>([
  ['path', 'path'],
  ['query', 'query'],
  ['headers', 'header'],
  ['cookies', 'cookie'],
]);

/** The last four are what a server adds. */
const PARTS = [
  ...GROUPS.keys(),
  'querystring',
  'body',
  'contentType',
  'mediaType',
  'server',
  'principal',
  'signal',
];
const MEANT = new Map([
  ['params', 'path'],
  ['pathParams', 'path'],
  ['data', 'body'],
  ['json', 'body'],
]);

/** OpenAPI has a server ignore parameters of these names. */
const NO_PARAMETERS = /^(accept|content-type|authorization)$/i;

export type Request = Pick<oas32.OperationObject, 'parameters' | 'requestBody'> &
  Pick<DeclaredMethod, 'rawBody'>;

/** `request` is the method's first parameter, if it has one. */
export function requestOf(
  request: Use | undefined,
  route: Route,
  method: Node,
  reader: TypeReader,
): Request {
  const { project } = reader;
  const refuse = (at: Node, message: string): void =>
    project.faults.report('invalid-request', at, message);
  if (request && isUnresolved(request.type)) return (reader.read(request), {});
  const variants = request ? variantsOf(request, project) : [];
  if (request && variants.some(({ type }) => kindOf(type, project) !== 'object'))
    return (
      refuse(request.at, `A request can't be ${project.checker.typeToString(request.type)}.`), {}
    );

  const all = variants.map(
    (variant) => new Map(fieldsOf(variant, project).map((field) => [field.name, field])),
  );
  for (const { name, at } of all.flatMap((parts) => [...parts.values()])) {
    const near = MEANT.get(name) ?? closest(name, PARTS);
    if (!PARTS.includes(name))
      refuse(at, `A request has no part "${name}".${near ? ` Did you mean "${near}"?` : ''}`);
  }
  const [first = new Map<string, Field>()] = all;
  for (const key of [...GROUPS.keys(), 'querystring'])
    if (all.some((parts) => differ(parts.get(key), first.get(key), reader)))
      refuse(
        request?.at ?? method,
        `Only the body may differ between the members of a request, and ${key} does.`,
      );

  const parameters = parametersOf(first, route, method, reader);
  return { ...(parameters.length > 0 && { parameters }), ...bodyOf(all, reader) };
}

function differ(
  one: Field | undefined,
  other: Field | undefined,
  { project: { checker } }: TypeReader,
): boolean {
  if (!one || !other) return one !== other;
  return (
    !checker.isTypeAssignableTo(one.type, other.type) ||
    !checker.isTypeAssignableTo(other.type, one.type)
  );
}

function parametersOf(
  parts: ReadonlyMap<string, Field>,
  route: Route,
  method: Node,
  reader: TypeReader,
): oas32.ParameterObject[] {
  const refuse = (at: Node, message: string): void =>
    reader.project.faults.report('invalid-request', at, message);
  const parameters: oas32.ParameterObject[] = [];
  const add = (parameter: oas32.ParameterObject, { at }: Field): void => {
    reader.origins.set(parameter, at);
    parameters.push(parameter);
  };
  for (const [key, location] of GROUPS) {
    const group = parts.get(key);
    const fields = group ? groupOf(group, 'invalid-request', reader) : [];
    for (const field of fields) {
      const { name } = field;
      if (location === 'path' && !route.parameters.includes(name))
        refuse(group?.at ?? method, `The route ${route.path} has no {${name}}.`);
      if (location === 'header' && NO_PARAMETERS.test(name))
        refuse(field.at, `${name} can't be a parameter. Use contentType, or a security scheme.`);
      add({ name, in: location, ...parameterOf(field, location, reader) }, field);
    }
    if (location === 'path' && !(group && isUnresolved(group.type)))
      for (const name of route.parameters.filter(
        (one) => !fields.some((field) => field.name === one),
      ))
        refuse(method, `The route has {${name}}, but the request has no path.${name}.`);
  }
  const whole = parts.get('querystring');
  if (whole) {
    if (parameters.some((one) => one.in === 'query'))
      refuse(whole.at, 'A request has query or querystring, and not both.');
    const [mediaType = 'application/x-www-form-urlencoded'] =
      mediaTypesOf(whole.comment, reader.project) ?? [];
    const content = { [mediaType]: { schema: reader.readField(whole) } };
    add(
      {
        name: 'querystring',
        in: 'querystring',
        ...(!whole.isOptional && { required: true }),
        content,
      },
      whole,
    );
  }
  return parameters;
}

function bodyOf(variants: readonly ReadonlyMap<string, Field>[], reader: TypeReader): Request {
  const { project } = reader;
  const content: Content = {};
  const bodies: Field[] = [];
  for (const parts of variants) {
    const body = parts.get('body');
    if (!body || presentIn(body.type).length === 0) continue;
    bodies.push(body);
    for (const [mediaType, media] of Object.entries(
      contentOf(body, parts.get('contentType'), 'request', reader),
    )) {
      if (mediaType in content)
        project.faults.report(
          'invalid-request',
          body.at,
          `Two bodies are ${mediaType}. Make the body itself a union.`,
        );
      content[mediaType] = media;
    }
  }
  const [first] = bodies;
  if (!first) return {};
  const description = descriptionOf(first.comment);
  const isRequired =
    bodies.length === variants.length && !bodies.some(({ isOptional }) => isOptional);
  const requestBody = {
    ...(description !== '' && { description }),
    ...(isRequired && { required: true }),
    content,
  };
  reader.origins.set(requestBody, first.at);
  const held = bodies.flatMap(({ type }) =>
    presentIn(type).flatMap((one) => bytesIn(one, project) ?? []),
  );
  // A server has only the bytes of a media type that it does not know.
  const isText = bodies.some(({ type }) =>
    presentIn(type).every((one) => kindOf(one, project) === 'string'),
  );
  const hasBytes = Object.keys(content).some((one) => !/^text\/|json/.test(one));
  const [rawBody = 'stream'] = held.includes('stream')
    ? []
    : [...held, ...(isText && hasBytes ? ['text' as const] : [])];
  return { requestBody, ...(rawBody !== 'stream' && { rawBody }) };
}
