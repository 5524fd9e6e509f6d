import {
  mediaKeyOf,
  requiredNulls,
  type Content,
  type OperationBase,
  type Parameter,
  type ParameterLocation,
  type PathPart,
  type Type,
} from '@gen/core';
import {
  contentData,
  contentsData,
  encodingData,
  pathData,
  securityData,
  statusKey,
  type MoreData,
  type SchemaCollector,
} from '@gen/core/data';
import type {
  ClientContent,
  ClientHeader,
  ClientOperation,
  ClientParameter,
  Expected,
} from '@gen/runtime/client/operation';
import type { Catalog } from '../types/catalog.ts';
import { problemNeeds } from './problem.ts';
import { contentShape, headerShape } from './shape.ts';

/** What an operation's data has beyond its wire format. */
export interface DataParts {
  /** For the schemas of its responses. */
  readonly received?: SchemaCollector | undefined;
  /** For that of its body. */
  readonly sent?: SchemaCollector;
  /** For those of XML, which can't be read or written without. */
  readonly ofXml: SchemaCollector;
  /** For its body and its responses. */
  readonly more: MoreData;
  readonly isSecret?: (parameter: Parameter) => boolean;
}

/** An operation as a client's runtime reads it. */
export function clientOperationData(
  operation: OperationBase,
  path: readonly PathPart[],
  catalog: Catalog,
  { received: schemas, sent, ofXml, more, isSecret }: DataParts,
): ClientOperation {
  const rounding = (type: Type): Expected =>
    catalog.int64 === 'number' && catalog.holdsInt64(type) ? { hasInt64: true } : {};
  const { name, method, body, responses } = operation;
  const parameters = Object.entries(operation.parameters).flatMap(([location, list]) =>
    list.map((parameter) => ({
      ...parameterData(parameter, location as ParameterLocation, catalog),
      ...(isSecret?.(parameter) && { isSecret: true }),
    })),
  );
  const headerData = ({ serialization, type, schema, required }: Parameter): ClientHeader => {
    const shape =
      serialization.kind === 'content' && serialization.format === 'json'
        ? 'json'
        : headerShape(type, catalog);
    return {
      ...(serialization.kind === 'style' && encodingData(serialization, 'header')),
      ...(shape !== 'string' && { shape }),
      ...rounding(type),
      ...(schemas && { ...(required && { required }), schema: schemas.convert(schema) }),
    };
  };
  return {
    name: catalog.names.operation(name).method,
    method,
    path: pathData(path),
    // A client certificate is the platform's to send.
    ...securityData(
      {
        ...operation,
        security: operation.security.map((entry) =>
          entry.filter(({ scheme }) => !catalog.isCertificate(scheme)),
        ),
      },
      catalog.names,
    ),
    ...(parameters.length > 0 && { parameters }),
    ...(body && {
      body: contentsData(body.content, (content) => ({
        ...contentData(content, content.xml ? ofXml : sent),
        ...nullsData(content, catalog),
        ...more(content, 'request'),
      })),
    }),
    responses: Object.fromEntries(
      responses.map(({ status, headers, content }) => [
        statusKey(status),
        {
          ...(headers.length > 0 && {
            headers: Object.fromEntries(
              headers.map((header) => [
                header.name,
                { ...headerData(header), ...more(header, 'response') },
              ]),
            ),
          }),
          ...(content.length > 0 && {
            content: contentsData(content, (one): ClientContent => {
              const shape = contentShape(one, catalog);
              const needs = problemNeeds(one, status, catalog);
              // Servers match each parameter in `Accept`, also one that goes without saying.
              const { sentAs, ...data } = contentData(one, one.xml ? ofXml : schemas);
              const asked = sentAs && mediaKeyOf({ mediaType: sentAs });
              return {
                ...data,
                ...(asked && asked !== one.mediaType && { sentAs: asked }),
                ...(needs && { problemNeeds: needs }),
                ...(shape && { shape }),
                ...rounding(one.type),
                ...more(one, 'response'),
              };
            }),
          }),
        },
      ]),
    ),
  };
}

function parameterData(
  parameter: Parameter,
  location: ParameterLocation,
  catalog: Catalog,
): ClientParameter {
  const { name, required, type, serialization } = parameter;
  const isJson = serialization.kind === 'content' && serialization.format === 'json';
  return {
    name,
    in: location,
    ...encodingData(serialization, location),
    ...((type.nullable || (required && catalog.resolve(type).kind === 'any')) &&
      (required || isJson) && { sendsNull: true }),
    ...nullsData(parameter, catalog),
  };
}

function nullsData(
  value: Parameter | Content,
  catalog: Catalog,
): Pick<ClientContent, 'requiredNulls'> {
  const paths = requiredNulls(value, (type) => catalog.resolve(type));
  return paths.length > 0 ? { requiredNulls: paths } : {};
}
