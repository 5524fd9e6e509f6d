// An operation as the runtime reads it. What is usual is left out.
import {
  defaultUrl,
  ownServerUrl,
  type Api,
  type Content,
  type Operation,
  type Pagination,
  type ParameterLocation,
  type Response,
  type Serialization,
  type Server,
} from '@gen/core';
import {
  contentData,
  contentKind,
  encodingData,
  ownServerData,
  pathData,
  serverPathsData,
  statusKey,
  type SchemaCollector,
} from '@gen/core/data';
import type { PythonModel, PythonOperation } from '../model.ts';
import { listing } from '../syntax/layout.ts';
import { dictionary, keywords, literal, stringLiteral, tuple } from '../syntax/literal.ts';
import type { PythonModule } from '../syntax/module.ts';
import type { Declared, Way } from '../types/catalog.ts';
import { AT_RUN_TIME, Printer } from '../types/printer.ts';
import {
  bodySendsNone,
  isBytes,
  parameterSendsNone,
  parametersOf,
  requestContents,
  typeOf,
  useOf,
} from './values.ts';

export interface Describing {
  readonly model: PythonModel;
  readonly file: PythonModule;
  /** Gathers the schemas that XML bodies need. */
  readonly xmlSchemas: SchemaCollector;
  readonly headers: ReadonlyMap<Response, Declared>;
}

function make(file: PythonModule, name: string, ...parts: readonly string[]): string {
  return `${file.use('._runtime.operation', name)}(${parts.join(', ')})`;
}

export function describeOperation(
  { operation, method, constant, pages }: PythonOperation,
  context: Describing,
): string {
  const { model, file } = context;
  const encodings = parametersOf(operation).flatMap((parameter) => {
    const { location, name, serialization } = parameter;
    const sendsNone = location !== 'path' && parameterSendsNone(parameter, model.catalog);
    const settings = [
      ...styleOf(serialization, location),
      ...keywords({ sends_none: sendsNone && 'True' }),
    ];
    if (settings.length === 0) return [];
    return `${tuple([location, name].map(stringLiteral))}: ${make(file, 'Encoding', ...settings)}`;
  });
  const contents = requestContents(operation).map((one) => contentOf(one, 'request', context));
  const sendsNone = keywords({ sends_none: bodySendsNone(operation, model.catalog) && 'True' });
  const security = securityOf(operation, model);
  const settings = keywords({
    encodings: encodings.length > 0 && `{${encodings.join(', ')}}`,
    body: operation.body && make(file, 'Body', ...contents, ...sendsNone),
    responses: dictionary(
      operation.responses.map((one) => [statusKey(one.status), responseOf(one, context)]),
    ),
    security: security.length > 0 && literal(security),
    server: ownServerOf(operation, model.api, file),
    paging: pages && pagingOf(pages.pagination, file),
  });
  const route = [method, operation.method, pathData(operation.path)].map(stringLiteral);
  const opening = `${constant} = ${file.use('._runtime.operation', 'Operation')}(`;
  return listing(opening, [...route, ...settings], ')');
}

function styleOf(serialization: Serialization, location: ParameterLocation): string[] {
  const { style, explode, allowReserved, as } = encodingData(serialization, location);
  return keywords({
    style: style && literal(style),
    explode: explode !== undefined && literal(explode),
    allow_reserved: allowReserved && 'True',
    content: as && literal(as),
  });
}

function responseOf(response: Response, context: Describing): string {
  const { file, headers } = context;
  const encodings = response.headers.flatMap(({ name, serialization }) => {
    const settings = styleOf(serialization, 'header');
    return settings.length > 0 ? [[name, make(file, 'Encoding', ...settings)] as const] : [];
  });
  return make(
    file,
    'Response',
    ...response.content.map((content) => contentOf(content, 'response', context)),
    ...keywords({
      headers: headers.has(response) && literal(headers.get(response)?.name),
      encodings: encodings.length > 0 && dictionary(encodings),
    }),
  );
}

function contentOf(content: Content, way: Way, { model, file, xmlSchemas }: Describing): string {
  const { catalog } = model;
  const kind = contentKind(content);
  const { sentAs } = contentData(content, undefined);
  const type = isBytes(content)
    ? 'Any'
    : new Printer(catalog, AT_RUN_TIME).print(typeOf(content, catalog), useOf(way, content));
  const fields = ('fields' in content ? content.fields : []).map(
    ({ name, serialization, mediaTypes }) => {
      const listed = keywords({
        media_types: kind === 'multipart' && mediaTypes && literal(mediaTypes),
      });
      return [name, make(file, 'Encoding', ...styleOf(serialization, 'query'), ...listed)] as const;
    },
  );
  const xml =
    kind === 'xml' &&
    `${file.use('._runtime.xml.codec', 'Xml')}(${file.use('._xml', 'LAYOUT')}, ${literal(xmlSchemas.convert(content.schema))})`;
  return make(
    file,
    'Content',
    ...[content.mediaType, ...(type === 'Any' ? [] : [type])].map(stringLiteral),
    ...keywords({
      kind: kind !== 'json' && literal(kind),
      sent_as: sentAs && literal(sentAs),
      fields: fields.length > 0 && dictionary(fields),
      xml,
    }),
  );
}

/** The alternatives that a caller can meet with credentials. */
function securityOf({ security }: Operation, { api, schemes }: PythonModel): object[] {
  const isCertificate = (name: string): boolean =>
    api.securitySchemes.some((one) => one.name === name && one.kind === 'mutualTLS');
  return security
    .map((requirement) => requirement.filter(({ scheme }) => !isCertificate(scheme)))
    .filter((needed) => needed.length > 0 && needed.every(({ scheme }) => schemes.has(scheme)))
    .map((needed) =>
      Object.fromEntries(
        needed.map(({ scheme, scopes }) => [schemes.get(scheme)?.name as string, scopes]),
      ),
    );
}

function ownServerOf(operation: Operation, api: Api, file: PythonModule): string | undefined {
  const [own] = operation.servers;
  const hasOwnPaths = ownServerData(operation, api).serverPaths !== undefined;
  return own && serverCode(ownServerUrl(own, api), hasOwnPaths ? own : undefined, file);
}

export function firstServerOf({ servers: [first], operations }: Api, file: PythonModule): string {
  const url = first ? defaultUrl(first) : '';
  if (operations.every(({ servers }) => servers.length === 0))
    return serverCode(url, undefined, file);
  return serverCode(url, first ?? { url, variables: [], docs: {} }, file);
}

/** The paths matter only where a `base_url` has to be moved from one server to another. */
function serverCode(url: string, withPaths: Server | undefined, file: PythonModule): string {
  const paths = (withPaths ? serverPathsData(withPaths) : []).map(({ path, variables = {} }) => {
    const entries = Object.entries(variables).map(
      ([name, one]) => [name, tuple([one.default, one.values ?? []].map(literal))] as const,
    );
    return make(
      file,
      'ServerPath',
      literal(path),
      ...(entries.length > 0 ? [dictionary(entries)] : []),
    );
  });
  return make(file, 'Server', literal(url), ...(paths.length > 0 ? [`[${paths.join(', ')}]`] : []));
}

function pagingOf(pagination: Pagination, file: PythonModule): string {
  const { kind, position, hasMore } = pagination;
  const total =
    pagination.kind === 'page'
      ? pagination.totalPages
      : pagination.kind === 'offset' && pagination.total;
  const items = pagination.kind !== 'cursor' && pagination.items;
  return make(
    file,
    'Paging',
    ...[kind, position.in, position.name].map(literal),
    ...keywords({
      first: pagination.kind !== 'cursor' && pagination.first !== 0 && literal(pagination.first),
      next: pagination.kind === 'cursor' && literal(pagination.next),
      items: items && literal(items),
      has_more: hasMore && literal(hasMore),
      total: total && literal(total),
    }),
  );
}
