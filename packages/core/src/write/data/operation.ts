import type {
  Content,
  Operation,
  OperationBase,
  Parameter,
  ParameterLocation,
  PathPart,
  Serialization,
  Status,
} from '../../base/ir/operation.ts';
import type { SecurityScheme } from '../../base/ir/security.ts';
import type * as Runtime from '@gen/runtime/operation';
import type { SchemaCollector } from './schema.ts';

/** What a target calls operations and schemes, by their names in the IR. */
export interface DataNames {
  operation(name: string): { readonly method: string };
  scheme(name: string): string;
}

/** Further members for the data of a parameter, a header or a body. */
export type MoreData = (value: Content | Parameter, direction: 'request' | 'response') => object;

/** An operation as the runtime reads it. What has its default value is left out. `more` adds to each value's data. */
export function operationData(
  operation: Operation,
  names: DataNames,
  schemas: SchemaCollector,
  streamsUploads: boolean,
  more: MoreData = () => ({}),
): Runtime.Operation {
  const { name, group, method, path, body, responses } = operation;
  const refusesUnknownQuery = operation.extensions['x-refuse-unknown-query'];
  const parameters = Object.entries(operation.parameters).flatMap(([location, list]) =>
    list.map((parameter) => ({
      name: parameter.name,
      in: location as ParameterLocation,
      ...(parameter.allowEmptyValue && { allowEmptyValue: true }),
      ...headerData(parameter, location as ParameterLocation, schemas),
      ...more(parameter, 'request'),
    })),
  );
  return {
    name: names.operation(name).method,
    group,
    method,
    path: pathData(path),
    ...securityData(operation, names),
    ...(parameters.length > 0 && { parameters }),
    ...(typeof refusesUnknownQuery === 'boolean' && { refusesUnknownQuery }),
    ...(body && {
      body: {
        ...(body.required && { required: true }),
        content: contentsData(body.content, (content) => ({
          ...contentData(content, schemas),
          ...(content.kind === 'binary' && schemaData(content, schemas)),
          ...more(content, 'request'),
          ...(streamsUploads && content.kind === 'multipart' && { as: 'streamedMultipart' }),
        })),
      },
    }),
    responses: Object.fromEntries(
      responses.map(({ status, headers, content }) => [
        statusKey(status),
        {
          ...(headers.length > 0 && {
            headers: Object.fromEntries(
              headers.map((header) => [
                header.name,
                { ...headerData(header, 'header', schemas), ...more(header, 'response') },
              ]),
            ),
          }),
          ...(content.length > 0 && {
            content: contentsData(content, (one) => ({
              ...contentData(one, schemas),
              ...more(one, 'response'),
            })),
          }),
        },
      ]),
    ),
  };
}

export function schemeData(scheme: SecurityScheme): Runtime.SecurityScheme | undefined {
  switch (scheme.kind) {
    case 'apiKey':
      return { type: 'apiKey', in: scheme.in, name: scheme.parameter };
    case 'http':
      return { type: 'http', scheme: scheme.scheme };
    case 'oauth2':
    case 'openIdConnect':
      return { type: 'oauth2' };
    case 'mutualTLS':
      return { type: 'mutualTLS' };
    case 'undeclared':
      return undefined;
  }
}

export function contentKind(content: Content): Runtime.ContentKind {
  if (content.xml && content.type.kind !== 'binary') return 'xml';
  return content.kind === 'events' && content.item === 'data' ? 'eventData' : content.kind;
}

/** Braces in fixed text would be read as a parameter, and a lone percent sign as an escape. */
export function pathData(path: readonly PathPart[]): string {
  return path
    .map((part) =>
      part.kind === 'parameter'
        ? `{${part.name}}`
        : part.text.replace(/[{}?#\\]|%(?!2F)/g, encodeURIComponent),
    )
    .join('');
}

export function securityData(
  { security }: OperationBase,
  names: DataNames,
): Pick<Runtime.Operation, 'security'> {
  if (security.length === 0) return {};
  return {
    security: security.map((requirement) =>
      Object.fromEntries(requirement.map(({ scheme, scopes }) => [names.scheme(scheme), scopes])),
    ),
  };
}

export function statusKey(status: Status): string {
  return status.kind === 'exact'
    ? String(status.code)
    : status.kind === 'range'
      ? `${status.hundreds}XX`
      : 'default';
}

function headerData(
  { required, serialization, schema }: Parameter,
  location: ParameterLocation,
  schemas: SchemaCollector,
): Runtime.Header {
  return {
    ...(required && location !== 'path' && { required }),
    ...encodingData(serialization, location),
    schema: schemas.convert(schema),
  };
}

export function encodingData(
  serialization: Serialization,
  location: ParameterLocation,
): Runtime.Encoding {
  if (serialization.kind === 'content') return { as: serialization.format };
  const { style, explode, allowReserved } = serialization;
  const usualStyle = location === 'path' || location === 'header' ? 'simple' : 'form';
  return {
    ...(style !== usualStyle && { style }),
    ...(explode !== (style === 'form' || style === 'cookie') &&
      style !== 'deepObject' && { explode }),
    ...(allowReserved && { allowReserved }),
  };
}

export function contentsData<Data>(
  contents: readonly Content[],
  dataOf: (content: Content) => Data,
): Record<string, Data> {
  return Object.fromEntries(contents.map((content) => [content.mediaType, dataOf(content)]));
}

/** Without `schemas`, the schema is left out. */
export function contentData(
  content: Content,
  schemas: SchemaCollector | undefined,
): Runtime.Content {
  const fields = 'fields' in content ? content.fields : [];
  const sentAs = wireTypeOf(content);
  return {
    ...(content.kind !== 'json' && { as: contentKind(content) }),
    // That of bytes only bounds their length, to which a server holds a request.
    ...(schemas && contentKind(content) !== 'binary' && schemaData(content, schemas)),
    ...(fields.length > 0 && {
      encoding: Object.fromEntries(
        fields.map(({ name, serialization, mediaTypes }) => [
          name,
          {
            ...encodingData(serialization, 'query'),
            ...(mediaTypes && content.kind === 'multipart' && { mediaTypes }),
          },
        ]),
      ),
    }),
    ...(sentAs !== content.mediaType && { sentAs }),
  };
}

function schemaData({ schema }: Content, schemas: SchemaCollector): Runtime.Content {
  return Object.keys(schema).length > 0 ? { schema: schemas.convert(schema) } : {};
}

/** Only text can be written in another charset than UTF-8, and bytes are as their owner made them. */
function wireTypeOf({ kind, xml, mediaType, fullMediaType = mediaType }: Content): string {
  return kind === 'text' || (kind === 'binary' && !xml)
    ? fullMediaType
    : fullMediaType.replace(/(; charset=)(?!utf-?8)[^;]*/i, '$1utf-8');
}
