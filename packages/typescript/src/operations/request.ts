import type { Content, OperationBase, Parameter, RequestBody, ServerVariable } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { printBlock, printMember } from '../types/members.ts';
import { printType } from '../types/printer.ts';
import { groupBy, type OperationScope } from './scope.ts';

export interface RequestView {
  readonly members: readonly string[];
  /** With several media types, one object type for each. They are told apart by `contentType`. */
  readonly variants: readonly string[];
}

export const GROUPS = [
  ['path', 'path'],
  ['query', 'query'],
  ['header', 'headers'],
  ['cookie', 'cookies'],
] as const;

/** The type of what a handler receives. What a test server records has no principal and no signal. */
export function requestView(
  operation: OperationBase,
  scope: OperationScope,
  {
    streamsUploads = false,
    isRecorded = false,
    variables = [],
  }: { streamsUploads?: boolean; isRecorded?: boolean; variables?: readonly ServerVariable[] },
): RequestView {
  const typeOf = (content: Content): string =>
    streamsUploads && content.kind === 'multipart'
      ? scope.streamedBody(content)
      : scope.body(content, 'serverReads');
  const { parameters, body, security } = operation;
  const isPresent = (parameter: Parameter): boolean =>
    parameter.required || parameter.default !== undefined;
  const members = GROUPS.filter(([location]) => parameters[location].length > 0).map(
    ([location, key]) => printMember(key, true, scope.parameters(parameters[location], isPresent)),
  );
  if (variables.length > 0) members.unshift(printMember('server', true, variablesType(variables)));
  const [querystring] = parameters.querystring;
  if (querystring)
    members.push(
      printMember(
        'querystring',
        isPresent(querystring),
        printType(querystring.type, scope),
        docComment(querystring.docs),
      ),
    );

  const [only, ...others] = body?.content ?? [];
  if (body && only && others.length === 0) {
    members.push(printMember('body', body.required, typeOf(only), docComment(body.docs)));
    if (only.mediaType.includes('*'))
      members.push(printMember('mediaType', body.required, 'string'));
  }
  if (security.length > 0 && !isRecorded)
    members.push(printMember('principal', true, principalType(operation, scope)));
  if (!isRecorded) members.push(printMember('signal', true, scope.global('AbortSignal')));
  return { members, variants: body && others.length > 0 ? bodyVariants(body, typeOf) : [] };
}

export function variablesType(variables: readonly ServerVariable[]): string {
  return printBlock(
    variables.map(({ name, values }) =>
      printMember(name, true, values.map(stringLiteral).join(' | ') || 'string'),
    ),
  );
}

function bodyVariants(
  { content, required }: RequestBody,
  typeOf: (content: Content) => string,
): string[] {
  const groups = groupBy(
    content,
    (one) => `body: ${typeOf(one)};${one.mediaType.includes('*') ? ' mediaType: string;' : ''}`,
  );
  const variants = [...groups].map(([rest, group]) =>
    printBlock([
      `contentType: ${group.map(({ mediaType }) => stringLiteral(mediaType)).join(' | ')};`,
      rest,
    ]),
  );
  return required ? variants : [...variants, '{ contentType?: never; body?: never }'];
}

/** One scheme gives its principal; several that must all hold give theirs by name. */
export function principalType({ security }: OperationBase, scope: OperationScope): string {
  const alternatives = security.map((requirement) => {
    if (requirement.length === 0) return 'undefined';
    const principals = scope.imports.type('Principals', './security.js');
    const keys = requirement.map(({ scheme }) => stringLiteral(scope.catalog.names.scheme(scheme)));
    return keys.length === 1
      ? `${principals}[${keys[0]}]`
      : `${scope.global('Pick')}<${principals}, ${keys.join(' | ')}>`;
  });
  return [...new Set(alternatives)].join(' | ');
}
