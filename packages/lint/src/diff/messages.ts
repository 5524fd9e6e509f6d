// Compares what travels in one operation: parameters, bodies and responses.
import type {
  Content,
  OperationBase,
  Parameter,
  PathPart,
  Response,
  Serialization,
  Type,
} from '@gen/core';
import type { Side } from './alternatives.ts';
import { pairUp, type Subject } from './change.ts';
import type { TypeComparer } from './types.ts';

type Described = OperationBase & { readonly path?: readonly PathPart[] };

/** OpenAPI 3 has other places for these, and Swagger 2.0 does not. */
const OWN_HEADERS = /^(accept|content-type|authorization)$/i;

export function compareRequests(
  old: Described,
  current: Described,
  types: TypeComparer,
  subject: Subject,
): void {
  // The name of a path parameter does not travel.
  const inOrder = ({ path = [], parameters }: Described): Parameter[] =>
    path.flatMap((part) =>
      parameters.path.filter(({ name }) => part.kind === 'parameter' && name === part.name),
    );
  compareParameters(inOrder(old), inOrder(current), 'path parameter', () => '', types, subject);
  for (const location of ['query', 'querystring', 'cookie'] as const) {
    const keyOf = (name: string): string => (location === 'querystring' ? '' : name);
    compareParameters(
      old.parameters[location],
      current.parameters[location],
      `${location} parameter`,
      keyOf,
      types,
      subject,
    );
  }
  compareHeaders(old.parameters.header, current.parameters.header, types, subject);

  const [was, is] = [old.body, current.body];
  const body = subject.at(': the request body');
  if (was && is) {
    body.requiredness(was.required, is.required, is);
    compareContents(was.content, is.content, types, body);
  } else if (is)
    body.report(
      'body-added',
      is.required ? 'narrower' : 'harmless',
      is,
      `is new${is.required ? ', and required' : ''}`,
    );
  else if (was) body.report('body-removed', 'breaking', was, 'is gone', 'old');
}

export function compareResponses(
  old: Described,
  current: Described,
  types: TypeComparer,
  operation: Subject,
): void {
  const keyOf = ({ status }: Response): string =>
    status.kind === 'exact'
      ? String(status.code)
      : status.kind === 'range'
        ? `${status.hundreds}XX`
        : 'default';
  const isSuccess = (response: Response): boolean => keyOf(response).startsWith('2');
  const at = (response: Response): Subject =>
    operation.at(`, ${keyOf(response)}`, operation.flow === 'request' ? 'response' : 'request');
  const { pairs, removed, added } = pairUp(old.responses, current.responses, keyOf);
  const rangeFor = (response: Response, { responses }: Described): Response | undefined =>
    responses.find((other) => keyOf(other) === `${keyOf(response)[0]}XX`);

  for (const one of removed) {
    const range = rangeFor(one, current);
    if (range) pairs.push([one, range]);
    const isNarrowed = one.status.kind === 'range' && current.responses.some(isSuccess);
    at(one).report(
      'status-removed',
      isSuccess(one) && !range ? (isNarrowed ? 'narrower' : 'breaking') : 'harmless',
      one,
      'is gone',
      'old',
    );
  }
  for (const one of added) {
    const range = rangeFor(one, old);
    if (range) pairs.push([range, one]);
    at(one).report('status-added', isSuccess(one) && !range ? 'wider' : 'harmless', one, 'is new');
  }
  for (const [was, is] of pairs) {
    compareHeaders(was.headers, is.headers, types, at(is));
    const body = at(is).at(': the body');
    if (was.content.length > 0 && is.content.length === 0)
      body.report('body-removed', body.loss, was, 'is gone', 'old');
    else if (was.content.length === 0 && is.content.length > 0)
      body.report('body-added', 'narrower', is, 'is new');
    else compareContents(was.content, is.content, types, body);
  }
}

function compareHeaders(
  old: readonly Parameter[],
  current: readonly Parameter[],
  types: TypeComparer,
  subject: Subject,
): void {
  const isOther = ({ name }: Parameter): boolean => !OWN_HEADERS.test(name);
  compareParameters(
    old.filter(isOther),
    current.filter(isOther),
    'header',
    (name) => name.toLowerCase(),
    types,
    subject,
  );
}

function compareParameters(
  old: readonly Parameter[],
  current: readonly Parameter[],
  what: string,
  keyOf: (name: string) => string,
  types: TypeComparer,
  subject: Subject,
): void {
  const at = ({ name }: Parameter): Subject => subject.at(`: the ${what} ${name}`);
  const { pairs, removed, added } = pairUp(old, current, ({ name }) => keyOf(name));
  for (const one of removed)
    at(one).report('parameter-removed', subject.loss, one, 'is gone', 'old');
  for (const one of added)
    at(one).report(
      'parameter-added',
      one.required ? 'narrower' : 'harmless',
      one,
      `is new${one.required ? ', and required' : ''}`,
    );
  for (const [was, is] of pairs) {
    at(is).requiredness(was.required, is.required, is);
    at(is).default(was.default, is.default, is);
    const [before, after] = [
      styleOf(was.serialization, was.type, types.old),
      styleOf(is.serialization, is.type, types.current),
    ];
    // From one value to a list of them, it is the type that has changed.
    const isOfType = [before, after].includes('plain') && !/label|matrix|json/.test(before + after);
    if (before !== after && !isOfType)
      at(is).report(
        'style-changed',
        'breaking',
        is,
        `now travels as ${after}, and did as ${before}`,
      );
    types.compare(was.type, is.type, at(is));
  }
}

/** Most styles write a single value in the same way. */
function styleOf(serialization: Serialization, type: Type, side: Side): string {
  if (serialization.kind === 'content')
    return serialization.format === 'text' ? 'plain' : serialization.format;
  const { style, explode } = serialization;
  const kinds = side.spread(type).alternatives.map((one) => one.type.kind);
  if (kinds.every((kind) => ['scalar', 'enum', 'any', 'binary'].includes(kind)))
    return style === 'label' || style === 'matrix' ? style : 'plain';
  const isList = kinds.every((kind) => kind === 'array' || kind === 'tuple');
  if (style === 'deepObject' || (style === 'simple' && isList)) return style;
  return explode ? `${style.endsWith('Delimited') ? 'form' : style}, exploded` : style;
}

function compareContents(
  old: readonly Content[],
  current: readonly Content[],
  types: TypeComparer,
  subject: Subject,
): void {
  const { pairs, removed, added } = pairUp(old, current, ({ mediaType }) => mediaType);
  const covers = (range: string, mediaType: string): boolean =>
    range === '*/*' || (range.endsWith('/*') && mediaType.startsWith(range.slice(0, -1)));
  for (const one of removed) {
    const range =
      subject.flow === 'request' &&
      current.find(({ mediaType }) => covers(mediaType, one.mediaType));
    const narrower =
      subject.flow === 'response' &&
      current.find(({ mediaType }) => covers(one.mediaType, mediaType));
    const heir = range || narrower;
    if (heir && heir.kind === one.kind) pairs.push([one, heir]);
    subject.report(
      'media-type-removed',
      heir ? 'harmless' : 'breaking',
      one,
      `is no longer described as ${one.mediaType}`,
      'old',
    );
  }
  for (const one of added)
    subject.report('media-type-added', 'harmless', one, `may now be ${one.mediaType}`);
  for (const [was, is] of pairs) {
    types.compare(was.type, is.type, subject);
    if ('fields' in was && 'fields' in is) compareEncodings(was, is, types, subject);
  }
}

type Form = Extract<Content, { fields: unknown }>;

function compareEncodings(old: Form, current: Form, types: TypeComparer, subject: Subject): void {
  const styleIn = ({ fields, type }: Form, name: string, side: Side): string | undefined => {
    const object = side.resolve(type);
    const property =
      object.kind === 'object' ? object.properties.find((one) => one.name === name) : undefined;
    const usual = { kind: 'style', style: 'form', explode: true, allowReserved: false } as const;
    return (
      property &&
      styleOf(fields.find((one) => one.name === name)?.serialization ?? usual, property.type, side)
    );
  };
  for (const name of new Set([...old.fields, ...current.fields].map((field) => field.name))) {
    const [before, after] = [styleIn(old, name, types.old), styleIn(current, name, types.current)];
    if (before && after && before !== after)
      subject
        .at(`.${name}`)
        .report(
          'style-changed',
          'breaking',
          current,
          `now travels as ${after}, and did as ${before}`,
        );
  }
}
