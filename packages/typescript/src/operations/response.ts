import { outcomeOf, type Content, type OperationBase, type Response, type Status } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { printBlock, printMember } from '../types/members.ts';
import { groupBy, RUNTIME_TYPES, type OperationScope, type Role } from './scope.ts';

export interface ResponseVariant {
  readonly comment: string;
  readonly type: string;
}

const WITHOUT_BODY = [204, 205, 304];

/** Descriptions that say no more than the status does. */
const PLAIN_DESCRIPTION =
  /^(ok|(default |success(ful)? )?(response|operation)|success(ful)?|created|accepted|no content|not modified|bad request|unauthori[sz]ed|forbidden|(resource )?not found|conflict|(internal )?(server )?error)\.?$/i;

/** The alternatives of what a handler returns, or of what a caller gets. */
export function responseVariants(
  operation: OperationBase,
  scope: OperationScope,
  role: 'serverWrites' | 'testWrites' | 'clientReads',
): ResponseVariant[] {
  const { responses, method } = operation;
  const { isPrecise } = scope.catalog;
  const statuses = responses.map(({ status }) => status);
  return responses.flatMap((response) => {
    // Code that reads a handler's result, such as its tests, may count on the body.
    const bodiless = isPrecise ? bodilessCodes(response, statuses, method, role) : [];
    const others = [...statuses, ...bodiless.map((code): Status => ({ kind: 'exact', code }))];
    const status = (only?: readonly number[]): string =>
      printMember('status', true, statusType(response.status, others, scope, only));
    const outcome = outcomeOf(response, operation);
    const heads =
      role !== 'clientReads'
        ? [[status()]]
        : outcome === 'either'
          ? [
              ['ok: true;', status([2, 3])],
              ['ok: false;', status([4, 5])],
            ]
          : [[`ok: ${outcome === 'success'};`, status()]];
    const headers = headersMember(response, scope, role);
    const comment = PLAIN_DESCRIPTION.test(response.docs.description ?? '')
      ? ''
      : docComment(response.docs);
    const isEmpty = response.content.length === 0 || (role === 'clientReads' && method === 'HEAD');
    const bodies = isEmpty
      ? [[]]
      : role === 'clientReads'
        ? readBodyMembers(response.content, scope)
        : writtenBodyMembers(
            response.content,
            scope,
            role,
            !isPrecise || carriesBody(response, method),
          );
    const variants = heads.flatMap((head) => bodies.map((body) => [...head, ...headers, ...body]));
    if (bodiless.length > 0) {
      const members = [printMember('status', true, bodiless.join(' | ')), ...headers];
      variants.push(
        role === 'clientReads'
          ? [`ok: ${outcome === 'success'};`, ...members]
          : [...members, printMember('body', false, 'undefined')],
      );
    }
    return variants.map((members, index) => ({
      comment: index === 0 ? comment : '',
      type: printBlock(members),
    }));
  });
}

function carriesBody({ status }: Response, method: string): boolean {
  return method !== 'HEAD' && !(status.kind === 'exact' && WITHOUT_BODY.includes(status.code));
}

/** The codes of a range, or of `default`, that can't have the body which it declares. */
function bodilessCodes(
  { status, content }: Response,
  all: readonly Status[],
  method: string,
  role: Role,
): number[] {
  if (content.length === 0 || method === 'HEAD' || status.kind === 'exact') return [];
  // `default` is how errors are described, and a caller should be able to read theirs with no more ado.
  if (role === 'clientReads' && status.kind === 'default') return [];
  return WITHOUT_BODY.filter((code) => {
    const owner =
      all.find((one) => one.kind === 'exact' && one.code === code) ??
      all.find((one) => one.kind === 'range' && one.hundreds === Math.floor(code / 100));
    return owner ? owner === status : status.kind === 'default';
  });
}

/** A range, or `default`, is the codes that nothing more specific takes. `only` narrows `default` to some hundreds. */
function statusType(
  status: Status,
  all: readonly Status[],
  scope: OperationScope,
  only?: readonly number[],
): string {
  if (status.kind === 'exact') return String(status.code);
  const range = (hundreds: number | string): string =>
    `${scope.imports.type('StatusRange', RUNTIME_TYPES)}<${hundreds}>`;
  const isWithin = (hundreds: number): boolean => only?.includes(hundreds) ?? hundreds >= 2;
  const ranges = all.flatMap((other) =>
    other.kind === 'range' && isWithin(other.hundreds) ? other.hundreds : [],
  );
  const isOwn = (code: number): boolean =>
    status.kind === 'range'
      ? Math.floor(code / 100) === status.hundreds
      : isWithin(Math.floor(code / 100)) && !ranges.includes(Math.floor(code / 100));
  const codes = all.flatMap((other) =>
    other.kind === 'exact' && isOwn(other.code) ? String(other.code) : [],
  );
  const taken = status.kind === 'range' ? codes : [...codes, ...ranges.map(range)];
  const whole =
    status.kind === 'range'
      ? range(status.hundreds)
      : only
        ? range(only.join(' | '))
        : scope.imports.type('AnyStatus', RUNTIME_TYPES);
  return taken.length === 0 ? whole : `${scope.global('Exclude')}<${whole}, ${taken.join(' | ')}>`;
}

function headersMember({ headers }: Response, scope: OperationScope, role: Role): string[] {
  if (headers.length === 0) return [];
  return [
    printMember(
      'headers',
      role === 'clientReads' || headers.some(({ required }) => required),
      scope.parameters(headers, ({ required }) => required, role),
    ),
  ];
}

/** `contentType` is the declared media type, and is there only to tell several apart. */
function readBodyMembers(contents: readonly Content[], scope: OperationScope): string[][] {
  return [...groupBy(contents, (content) => scope.body(content, 'clientReads'))].map(
    ([body, group]) => [
      ...(contents.length > 1
        ? [
            printMember(
              'contentType',
              true,
              group.map(({ mediaType }) => stringLiteral(mediaType)).join(' | '),
            ),
          ]
        : []),
      printMember('body', true, body),
    ],
  );
}

/** `contentType` may be left out for the first JSON media type, or else for the first. */
export function writtenBodyMembers(
  contents: readonly Content[],
  scope: OperationScope,
  role: Role,
  isRequired: boolean = true,
  comment: string = '',
): string[][] {
  const json = contents.filter(({ kind }) => kind === 'json');
  const usual =
    json.find(({ mediaType }) => /^[^*;]*json(;|$)/.test(mediaType)) ?? json[0] ?? contents[0];
  const isOpen = ({ mediaType, kind }: Content): boolean =>
    mediaType.includes('*') && kind !== 'json';

  return [...groupBy(contents, (content) => scope.body(content, role))].map(([body, group]) => {
    const member = printMember('body', isRequired, body, comment);
    if (contents.length === 1 && !group.some(isOpen)) return [member];
    const mediaTypes = group.map((content) =>
      isOpen(content) ? mediaRangeType(content.mediaType) : stringLiteral(content.mediaType),
    );
    return [
      printMember('contentType', !group.includes(usual as Content), mediaTypes.join(' | ')),
      member,
    ];
  });
}

/** The IR's media types hold no backtick, brace or backslash. */
function mediaRangeType(range: string): string {
  return range === '*/*' ? 'string' : `\`${range.replaceAll('*', '${string}')}\``;
}
