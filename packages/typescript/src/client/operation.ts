import type { OperationBase, Parameter, ParameterLocation, PathPart, Type } from '@gen/core';
import type {
  ClientContent,
  ClientHeader,
  ClientOperation,
  ClientParameter,
  Expected,
} from '@gen/runtime/client/operation';
import {
  contentData,
  contentsData,
  encodingData,
  pathData,
  securityData,
  statusKey,
} from '../data/operation.ts';
import type { SchemaCollector } from '../data/schema.ts';
import type { Catalog } from '../types/catalog.ts';
import { contentShape, headerShape } from './shape.ts';

/** An operation as a client's runtime reads it. `schemas` gives those of its responses, and `sent` that of its body. */
export function clientOperationData(
  operation: OperationBase,
  path: readonly PathPart[],
  catalog: Catalog,
  schemas: SchemaCollector | undefined,
  sent: SchemaCollector | undefined,
): ClientOperation {
  const rounding = (type: Type): Expected =>
    catalog.int64 === 'number' && catalog.holdsInt64(type) ? { hasInt64: true } : {};
  const { name, method, body, responses } = operation;
  const parameters = Object.entries(operation.parameters).flatMap(([location, list]) =>
    list.map((parameter) => parameterData(parameter, location as ParameterLocation)),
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
    ...(body && { body: contentsData(body.content, (content) => contentData(content, sent)) }),
    responses: Object.fromEntries(
      responses.map(({ status, headers, content }) => [
        statusKey(status),
        {
          ...(headers.length > 0 && {
            headers: Object.fromEntries(headers.map((header) => [header.name, headerData(header)])),
          }),
          ...(content.length > 0 && {
            content: contentsData(content, (one): ClientContent => {
              const shape = contentShape(one, catalog);
              return {
                ...contentData(one, schemas),
                ...(shape && { shape }),
                ...rounding(one.type),
              };
            }),
          }),
        },
      ]),
    ),
  };
}

function parameterData(
  { name, required, type, serialization }: Parameter,
  location: ParameterLocation,
): ClientParameter {
  const isJson = serialization.kind === 'content' && serialization.format === 'json';
  return {
    name,
    in: location,
    ...encodingData(serialization, location),
    ...(type.nullable && (required || isJson) && { sendsNull: true }),
  };
}
