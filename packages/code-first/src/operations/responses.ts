import { STATUS_CODES } from 'node:http';
import type { oas32 } from 'openapi3-ts';
import type { Node } from 'typescript';
import { commentOf, descriptionOf, tagNamed, type Comment, type Tag } from '../comments/comment.ts';
import { refuseTag } from '../comments/tags.ts';
import { CONSTRAINTS } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { has, isAbsence, membersOf, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { fieldsOf, type Field, type Use } from '../types/fields.ts';
import { kindOf, literalOfType } from '../types/kinds.ts';
import type { TypeReader } from '../types/reader.ts';
import { contentOf } from './content.ts';
import { eitherHeaders, eitherMedia, type Headers } from './either.ts';
import { groupOf, parameterOf } from './parameters.ts';
import { variantsOf } from './variants.ts';

type Responses = Record<string, oas32.ResponseObject>;
type Parts = ReadonlyMap<string, Field>;

const PARTS = ['status', 'body', 'headers', 'contentType'];
const WITHOUT_BODY = ['204', '205', '304'];

/** From this many codes of one hundred on, they stand for its range, less those that have a result of their own. */
const SMALLEST_RANGE = 50;

/** `returned` is what the method's promise gives, and `comment` is the method's. */
export function responsesOf(
  returned: Use,
  comment: Comment,
  reader: TypeReader,
): { responses: Responses; plainStatus?: number } {
  const { project } = reader;
  const refuse = (at: Node, message: string): void =>
    project.faults.report('invalid-response', at, message);
  const variants = variantsOf(returned, project).map((variant) => ({
    variant,
    parts: new Map(
      kindOf(variant.type, project) === 'object'
        ? fieldsOf(variant, project).map((one) => [one.name, one])
        : [],
    ),
  }));
  if (variants.length > 0 && membersOf(returned.type).some(isAbsence))
    refuse(
      returned.at,
      'undefined has no status. Return { status: 404 } for it, or throw an HttpError.',
    );
  if (!variants.some(({ parts }) => isResult(parts, project)))
    return plainResponse(returned, comment, reader);

  for (const tag of comment.tags.filter(isOfPlainValue))
    refuseTag(tag, 'belongs on a part of the result here', project);
  const responses: Responses = {};
  for (const { variant, parts } of variants) {
    const status = parts.get('status');
    const strange = [...parts.values()].find(
      ({ name, type }) => !PARTS.includes(name) && presentIn(type).length > 0,
    );
    if (!status)
      refuse(
        returned.at,
        `${project.checker.typeToString(variant.type)} has no status, as the other results do.`,
      );
    else if (strange) refuse(strange.at, `A result has no part "${strange.name}".`);
    else
      for (const key of statusesOf(status, project)) {
        const earlier = responses[key];
        const response = (responses[key] = earlier ?? newResponse(key, variant, status, reader));
        const headers = headersOf(parts, reader);
        const all = earlier ? eitherHeaders(earlier.headers as Headers, headers) : headers;
        if (Object.keys(all).length > 0) response.headers = all;
        addBody(response, key, parts, reader);
      }
  }
  return { responses };
}

function isOfPlainValue({ name }: Tag): boolean {
  return name === 'status' || name === 'contentType' || CONSTRAINTS.has(name);
}

/** A body may have a `status` of its own, as a problem does. */
function isResult(parts: Parts, project: Project): boolean {
  const status = parts.get('status');
  if (!status || !presentIn(status.type).every((one) => kindOf(one, project) === 'number'))
    return false;
  const isListed = presentIn(status.type).every((one) => one.isNumberLiteral() && one.value >= 100);
  const hasNoOther = [...parts.keys()].every((name) => PARTS.includes(name));
  return isListed
    ? hasNoOther || parts.has('body')
    : hasNoOther && (parts.has('body') || !!tagNamed(status.comment, 'status'));
}

function plainResponse(
  returned: Use,
  comment: Comment,
  reader: TypeReader,
): { responses: Responses; plainStatus: number } {
  const isEmpty = presentIn(returned.type).length === 0;
  const tag = tagNamed(comment, 'status');
  if (tag && !/^[23]\d\d$/.test(tag.text))
    refuseTag(tag, 'takes a status from 200 to 399', reader.project);
  else if (tag && !isEmpty && WITHOUT_BODY.includes(tag.text))
    refuseTag(tag, `${tag.text} has no body, so the method should return void`, reader.project);
  const key = tag?.text ?? (isEmpty ? '204' : '200');
  const body = {
    ...returned,
    comment: { prose: '', tags: comment.tags.filter(isOfPlainValue) },
    isDerived: false,
  };
  const response = {
    description: tagNamed(comment, 'returns')?.text || descriptionFor(key),
    ...(!isEmpty && { content: contentOf(body, undefined, 'response', reader) }),
  };
  return { responses: { [key]: response }, plainStatus: Number(key) };
}

function statusesOf({ type, comment, at }: Field, project: Project): string[] {
  const tag = tagNamed(comment, 'status');
  if (tag)
    return /^([1-5](\d\d|XX)|default)$/i.test(tag.text)
      ? [tag.text.replace(/xx/i, 'XX')]
      : (refuseTag(tag, 'takes a status, a range such as 4XX, or default', project) ?? []);
  if (presentIn(type).some((one) => has(one, ts.TypeFlags.Number))) return ['default'];
  const codes = presentIn(type).map((one) => String(literalOfType(one, project)));
  if (!codes.every((code) => /^[1-5]\d\d$/.test(code))) {
    project.faults.report('invalid-response', at, 'A status is a number from 100 to 599.');
    return [];
  }
  const isRange = (code: string): boolean =>
    codes.filter((other) => other[0] === code[0]).length >= SMALLEST_RANGE;
  const keys = [...new Set(codes.map((code) => (isRange(code) ? `${code[0]}XX` : code)))];
  return keys.filter((key) => key.endsWith('XX')).length > 2 ? ['default'] : keys;
}

function newResponse(
  key: string,
  variant: Use,
  status: Field,
  { origins }: TypeReader,
): oas32.ResponseObject {
  const alias =
    variant.type.aliasSymbol?.declarations?.[0] ?? variant.type.getSymbol()?.declarations?.[0];
  const comments = [
    status.comment,
    ...[variant.hint?.node, alias].flatMap((node) => (node ? commentsAround(node) : [])),
  ];
  const response = {
    description: comments.map(descriptionOf).find(Boolean) ?? descriptionFor(key),
  };
  origins.set(response, status.at);
  return response;
}

/** A member of a union has its comment before or after its bar. */
function commentsAround(node: Node): Comment[] {
  if (!node.parent || !ts.isUnionTypeNode(node.parent)) return [commentOf(node)];
  const tokens = node.parent.getChildren()[0]?.getChildren() ?? [];
  const bar = tokens[tokens.indexOf(node) - 1];
  return [commentOf(node), ...(bar ? [commentOf(bar)] : [])];
}

function descriptionFor(key: string): string {
  return STATUS_CODES[key] ?? (key === 'default' ? 'Any other status' : `Any other ${key} status`);
}

function headersOf(parts: Parts, reader: TypeReader): Headers {
  const group = parts.get('headers');
  const fields = group ? groupOf(group, 'invalid-response', reader) : [];
  return Object.fromEntries(fields.map((one) => [one.name, parameterOf(one, 'header', reader)]));
}

function addBody(
  response: oas32.ResponseObject,
  key: string,
  parts: Parts,
  reader: TypeReader,
): void {
  const body = parts.get('body');
  if (!body || presentIn(body.type).length === 0) return;
  if (WITHOUT_BODY.includes(key))
    return reader.project.faults.report('invalid-response', body.at, `A ${key} has no body.`);
  for (const [mediaType, media] of Object.entries(
    contentOf(body, parts.get('contentType'), 'response', reader),
  )) {
    const earlier = response.content?.[mediaType] as oas32.MediaTypeObject | undefined;
    response.content = {
      ...response.content,
      [mediaType]: earlier ? eitherMedia(earlier, media) : media,
    };
  }
}
