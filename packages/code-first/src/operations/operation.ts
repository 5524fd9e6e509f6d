import type { DeclaredMethod } from '@gen/core';
import type { oas32 } from 'openapi3-ts';
import type { Signature } from 'typescript';
import { tagNamed, tagsNamed, type Comment } from '../comments/comment.ts';
import { checkTags, extensionsOf } from '../comments/tags.ts';
import { OF_METHODS } from '../comments/vocabulary.ts';
import { ts } from '../program/typescript.ts';
import { docsOf } from '../types/annotate.ts';
import type { Use } from '../types/fields.ts';
import { awaitedHint, hintOf, writtenType } from '../types/hints.ts';
import type { TypeReader } from '../types/reader.ts';
import type { Group, Method } from './groups.ts';
import { requestOf } from './request.ts';
import { responsesOf } from './responses.ts';
import { securityOf, type Schemes } from './security.ts';

export function operationOf(
  method: Method,
  operationId: string,
  group: Group,
  schemes: Schemes,
  reader: TypeReader,
): { operation: oas32.OperationObject; declared: DeclaredMethod } {
  const { project } = reader;
  const { checker, faults } = project;
  const { comment, route, at, name, scope } = method;
  checkTags(comment, OF_METHODS, 'a method', project);
  const [signature, ...overloads] = checker.getNonNullableType(method.type).getCallSignatures() as [
    Signature,
  ];
  if (overloads.length > 0 || signature.typeParameters)
    faults.report(
      'invalid-request',
      at,
      `${name} should have one signature, with no type parameter.`,
    );

  const [parameter, second] = signature.parameters;
  const useOf = (
    type: Use['type'],
    declaration: Parameters<typeof writtenType>[0],
    label: string,
  ): Use => ({
    type,
    hint: hintOf(writtenType(declaration), scope, checker),
    at,
    label,
  });
  const request =
    parameter && useOf(checker.getTypeOfSymbol(parameter), parameter.valueDeclaration, operationId);
  const secondType = second && checker.getTypeOfSymbol(second);
  if (
    secondType &&
    secondType.flags &
      (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike)
  )
    faults.report(
      'invalid-request',
      at,
      `The second parameter of ${name} is the framework's context, and no part of the request.`,
    );
  const { rawBody, ...sent } = requestOf(request, route, at, reader);

  const written = useOf(
    signature.getReturnType(),
    signature.declaration,
    `${operationId} Response`,
  );
  const awaited = checker.getAwaitedType(written.type) ?? written.type;
  const isAsync = awaited !== written.type;
  const returned = isAsync
    ? { ...written, type: awaited, hint: awaitedHint(written.hint, checker) }
    : written;
  const { responses, plainStatus } = responsesOf(returned, comment, reader);

  const security =
    securityOf(comment, schemes, project) ?? securityOf(group.comment, schemes, project);
  const operation = {
    operationId,
    ...proseOf({ ...comment, prose: route.prose }),
    ...(tagNamed(group.comment, 'deprecated') && { deprecated: true }),
    tags: [...new Set([group.tag, ...tagsNamed(comment, 'tag').map(({ text }) => text)])],
    ...(security && { security }),
    ...sent,
    responses,
    ...extensionsOf(comment),
  };
  reader.origins.set(operation, at);
  const declared = {
    name,
    owner: group.owner,
    parameters: signature.parameters.length,
    isAsync,
    ...(plainStatus !== undefined && { plainStatus }),
    ...(rawBody && { rawBody }),
  };
  return { operation, declared };
}

/** The first paragraph is the summary, unless `@summary` gives one. */
function proseOf(
  comment: Comment,
): Pick<oas32.OperationObject, 'summary' | 'description' | 'deprecated'> {
  const tagged = tagNamed(comment, 'summary')?.text;
  const [first = '', ...rest] = comment.prose.split(/\n{2,}/);
  const summary = (tagged ?? first).replace(/\s+/g, ' ');
  return {
    ...(summary !== '' && { summary }),
    ...docsOf(tagged === undefined ? { ...comment, prose: rest.join('\n\n') } : comment),
  };
}
