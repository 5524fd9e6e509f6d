import { outcomeOf, type OperationBase } from '@gen/core';
import type { OperationNames } from '../names.ts';
import { GROUPS } from '../operations/request.ts';
import { responseVariants, writtenBodyMembers } from '../operations/response.ts';
import type { OperationScope } from '../operations/scope.ts';
import { render } from '../output/templates.ts';
import { docComment } from '../syntax/comment.ts';
import { printBlock, printMember } from '../types/members.ts';
import { printType } from '../types/printer.ts';

export interface CallView extends OperationNames {
  /** The declarations of its request and response types. */
  readonly types: string;
  /** Whether there is anything to pass, and whether any of it must be passed. */
  readonly hasRequest: boolean;
  readonly needsRequest: boolean;
}

/** The types of what a caller passes and gets back. */
export function callView(
  operation: OperationBase,
  scopes: Record<'request' | 'response', OperationScope>,
): CallView {
  const { parameters, body } = operation;
  const scope = scopes.request;
  const names = scope.catalog.names.operation(operation.name);
  const members = GROUPS.filter(([location]) => parameters[location].length > 0).map(
    ([location, key]) =>
      printMember(
        key,
        parameters[location].some(({ required }) => required),
        scope.parameters(parameters[location], ({ required }) => required),
      ),
  );
  for (const { required, type, docs } of parameters.querystring.slice(0, 1))
    members.push(printMember('querystring', required, printType(type, scope), docComment(docs)));

  const bodies = body
    ? writtenBodyMembers(body.content, scope, 'clientWrites', body.required, docComment(body.docs))
    : [];
  if (bodies.length === 1) members.push(...bodies.flat());
  const variants = bodies.length > 1 ? bodies.map(printBlock) : [];
  return {
    ...names,
    types: render('call-types', {
      ...names,
      members,
      variants,
      results: responseVariants(operation, scopes.response, 'clientReads'),
    }),
    hasRequest: members.length + variants.length > 0,
    needsRequest:
      body?.required === true ||
      Object.values(parameters).some((list) => list.some(({ required }) => required)),
  };
}

/** The type of the body of an operation's successes. */
export function successBody(operation: OperationBase, scope: OperationScope): string {
  const bodies = operation.responses
    .filter((response) => outcomeOf(response, operation) !== 'failure')
    .flatMap(({ content }) =>
      content.length === 0 || operation.method === 'HEAD'
        ? 'undefined'
        : content.map((one) => scope.body(one, 'clientReads')),
    );
  const distinct = [...new Set(bodies)];
  if (distinct.includes('unknown')) return 'unknown';
  return distinct.length === 1 && distinct[0] === 'undefined'
    ? 'void'
    : distinct.join(' | ') || 'never';
}
