import type { Api, OperationBase } from '@gen/core';
import type { ClientOperation } from '@gen/runtime/client/operation';
import { schemeData } from '../data/operation.ts';
import type { Names } from '../names.ts';
import { docComment } from '../syntax/comment.ts';
import type { Imports } from '../syntax/imports.ts';
import { valueLiteral } from '../syntax/value.ts';

export interface CredentialView {
  readonly name: string;
  readonly comment: string;
  readonly type: string;
}

const ENCODERS = {
  form: 'encodeForm',
  querystring: 'encodeForm',
  multipart: 'encodeMultipart',
  binary: 'encodeBytes',
  lines: 'encodeItems',
  events: 'encodeItems',
  eventData: 'encodeItems',
};

/** The members of a `ClientDefinition` that these operations need, and no others. */
export function definitionMembers(
  operations: readonly ClientOperation[],
  api: Api,
  names: Names,
  imports: Imports,
): string[] {
  const runtime = (name: string, module: string): string =>
    imports.value(name, `./runtime/client/${module}.js`);
  const asked = new Set(operations.flatMap(({ security = [] }) => security.flatMap(Object.keys)));
  const schemes = api.securitySchemes
    .filter(({ name, kind }) => kind !== 'undeclared' && asked.has(names.scheme(name)))
    .map((scheme) => [names.scheme(scheme.name), schemeData(scheme)] as const);
  const sent = new Set<string | undefined>(
    operations.flatMap(({ body = {}, parameters = [] }) => [
      ...Object.values(body).map(({ as }) => as),
      ...parameters.filter((parameter) => parameter.as === 'form').map((parameter) => parameter.in),
    ]),
  );
  const encoders = Object.entries(ENCODERS).filter(([kind]) => sent.has(kind));
  const responses = operations.flatMap((operation) => Object.values(operation.responses));
  const contents = responses.flatMap(({ content = {} }) => Object.values(content));
  const receives = (...kinds: string[]): boolean =>
    contents.some(({ as = 'json' }) => kinds.includes(as));
  const hasTypedText = [
    ...responses.flatMap(({ headers = {} }) => Object.values(headers)),
    ...contents.filter(({ as }) => as === 'text'),
  ].some(({ shape }) => shape);

  return [
    ...(schemes.length > 0
      ? [`securitySchemes: ${valueLiteral(Object.fromEntries(schemes))}`]
      : []),
    ...(encoders.length > 0
      ? [
          `encoders: { ${encoders.map(([kind, name]) => `${kind}: ${runtime(name, 'encoders')}`).join(', ')} }`,
        ]
      : []),
    ...(hasTypedText ? [runtime('readText', 'text')] : []),
    ...(receives('form', 'multipart') ? [runtime('readForm', 'form')] : []),
    ...(receives('lines', 'events', 'eventData')
      ? [runtime('createItemParser', 'items'), runtime('readItems', 'items')]
      : []),
  ];
}

/** The schemes of these operations for which a caller has a credential to give. */
export function credentialViews(
  api: Api,
  operations: readonly OperationBase[],
  names: Names,
  imports: Imports,
): CredentialView[] {
  const asked = new Set(
    operations.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)),
  );
  const runtime = (name: string): string => imports.type(name, './runtime/client/credentials.js');
  return api.securitySchemes
    .filter(({ name, kind }) => asked.has(name) && kind !== 'undeclared' && kind !== 'mutualTLS')
    .map((scheme) => ({
      name: names.scheme(scheme.name),
      comment: docComment(scheme.docs),
      type: `${runtime('CredentialSource')}<${scheme.kind === 'http' && scheme.scheme === 'basic' ? runtime('BasicLogin') : 'string'}>`,
    }));
}
