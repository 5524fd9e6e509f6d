import type {
  Api,
  OperationBase,
  Parameter,
  ParameterLocation,
  SecurityScheme,
  Type,
} from '@gen/core';
import { encodingData } from '@gen/core/data';
import type { ClientContent, ClientContents, ClientOperation } from '@gen/runtime/client/operation';
import { isJsonType } from '@gen/runtime/media-type';
import type { Names } from '../names.ts';
import type { Streams } from '../operations/scope.ts';
import { docComment } from '../syntax/comment.ts';
import type { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import type { Catalog } from '../types/catalog.ts';

export interface CredentialView {
  readonly name: string;
  readonly comment: string;
  readonly type: string;
}

const ENCODERS = {
  text: 'encodePlainText',
  form: 'encodeForm',
  multipart: 'encodeParts',
  binary: 'encodeBytes',
  lines: 'encodeItems',
  events: 'encodeItems',
  eventData: 'encodeItems',
};
const READERS = {
  multipart: 'readParts',
  binary: 'readBlob',
  lines: 'readItems',
  events: 'readEvents',
  eventData: 'readEvents',
};

/** The members of a `ClientDefinition` that these operations need for their values, and no others. */
export function definitionMembers(
  operations: readonly ClientOperation[],
  { catalog, streams = 'iterable' }: { catalog: Catalog; streams?: Streams },
  described: readonly OperationBase[],
  imports: Imports,
): string[] {
  const member = (name: string, module: string): string =>
    imports.member(name, `./runtime/client/${module}.js`);
  const runtime = (name: string, module: string): string =>
    imports.value(name, `./runtime/client/${module}.js`);
  const record = (name: string, members: readonly string[]): string[] =>
    members.length > 0 ? [`${name}: { ${members.join(', ')} }`] : [];
  const byKind = (
    table: Record<string, string>,
    contents: readonly ClientContent[],
    module: string,
  ): string[] =>
    Object.entries(table)
      .filter(([kind]) => contents.some(({ as }) => as === kind))
      .map(([kind, name]) => `${kind}: ${runtime(name, module)}`);
  const forXml = (contents: ClientContent[], name: string, module: string): string[] =>
    contents.some(({ as }) => as === 'xml')
      ? [`xml: ${runtime(name, module)}(${imports.value('schemas', './schemas.js')})`]
      : [];

  const sent = operations.flatMap(({ body = {} }) => Object.values(body));
  const responses = operations.flatMap((operation) => Object.values(operation.responses));
  const headers = responses.flatMap((response) => Object.values(response.headers ?? {}));
  const received = responses.flatMap(({ content = {} }) => Object.values(content));
  const decoders = [
    ...byKind(
      { text: 'decodePlainText' },
      received.filter(({ shape }) => shape),
      'text',
    ),
    ...byKind({ form: 'decodeForm' }, received, 'form'),
    ...forXml(received, 'xmlReader', 'xml-response'),
  ];
  const readers = (): string[] => [
    ...byKind(READERS, received, 'bodies'),
    ...byKind({ xml: 'readXmlText' }, received, 'xml-text'),
  ];
  const hasStyles = described.some(({ parameters }) =>
    Object.entries(parameters).some(([location, list]) =>
      list.some((parameter) => !isPlain(parameter, location as ParameterLocation, catalog)),
    ),
  );

  return [
    ...(hasStyles ? [member('encodeParameter', 'styles')] : []),
    ...(operations.every(({ body }) => isJsonAlone(body))
      ? []
      : [member('writeBody', 'request-body')]),
    ...record('encoders', [
      ...byKind(ENCODERS, sent, 'encoders'),
      ...forXml(sent, 'xmlEncoder', 'xml-request'),
    ]),
    ...(headers.length > 0 ? [member('readHeaders', 'headers')] : []),
    ...(headers.some(({ shape }) => shape) ? [member('readText', 'text')] : []),
    ...(responses.every(({ content }) => isOneJson(content))
      ? []
      : [member('matchResponse', 'media-types')]),
    ...record('decoders', decoders),
    ...(streams === 'iterable' ? record('readers', readers()) : []),
  ];
}

/** A member of `securitySchemes` for each scheme that these operations ask for. `mark` stands before each call. */
export function carrierMembers(
  operations: readonly ClientOperation[],
  { api, names }: { api: Api; names: Names },
  imports: Imports,
  mark: string = '',
): string[] {
  const asked = new Set(operations.flatMap(({ security = [] }) => security.flatMap(Object.keys)));
  return api.securitySchemes
    .filter(({ name }) => asked.has(names.scheme(name)))
    .flatMap((scheme) => {
      const [carrier, argument] = carrierOf(scheme);
      if (!carrier) return [];
      const make = imports.value(carrier, './runtime/client/credentials.js');
      return `${names.scheme(scheme.name)}: ${mark}${make}(${argument === undefined ? '' : stringLiteral(argument)})`;
    });
}

/** The same for a request, which may also have other names for its JSON, since they are all written alike. */
function isJsonAlone(contents: ClientContents = {}): boolean {
  const [first, ...others] = Object.entries(contents);
  if (!first || others.length === 0) return isOneJson(contents);
  return (
    first[0] === 'application/json' &&
    [first, ...others].every(([key, { as, sentAs }]) => !as && !sentAs && !key.includes('*'))
  );
}

/** No body, or JSON in one media type that says so. */
function isOneJson(contents: ClientContents = {}): boolean {
  return Object.entries(contents).every(
    ([key, { as }], index) => index === 0 && !as && isJsonType(key) && !key.includes('*'),
  );
}

/** The runtime's function that places a scheme's credential, and its argument. */
function carrierOf(scheme: SecurityScheme): [name?: string, argument?: string] {
  if (scheme.kind === 'apiKey') return [`${scheme.in}Key`, scheme.parameter];
  if (scheme.kind === 'oauth2' || scheme.kind === 'openIdConnect') return ['httpToken', 'Bearer'];
  if (scheme.kind !== 'http') return [];
  return scheme.scheme === 'basic'
    ? ['basicLogin']
    : ['httpToken', scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1)];
}

/** A scalar, or a list of them, in the default style of a path, a query or a header. */
function isPlain(
  { serialization, type }: Parameter,
  location: ParameterLocation,
  catalog: Catalog,
): boolean {
  const isScalar = (written: Type): boolean => {
    const one = catalog.resolve(written);
    return one.kind === 'union'
      ? one.members.every(isScalar)
      : one.kind === 'scalar' || one.kind === 'enum';
  };
  const resolved = catalog.resolve(type);
  const { explode, ...others } = encodingData(serialization, location);
  if (location === 'cookie' || Object.keys(others).length > 0) return false;
  return resolved.kind === 'array'
    ? explode === undefined && isScalar(resolved.item)
    : isScalar(type);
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
