import type {
  Content,
  OperationBase,
  Parameter,
  ParameterLocation,
  PathPart,
  SecurityScheme,
  Serialization,
  Status,
} from '@gen/core';
import type * as Runtime from '@gen/runtime/operation';
import type { Names } from '../names.ts';
import type { SchemaCollector } from './schema.ts';

/** An operation as the runtime reads it. What has its default value is left out. */
export function operationData(
  operation: OperationBase,
  path: readonly PathPart[],
  names: Names,
  schemas: SchemaCollector,
): Runtime.Operation {
  const { name, method, security, body, responses } = operation;
  const parameters = Object.entries(operation.parameters).flatMap(([location, list]) =>
    list.map((parameter) => ({
      name: parameter.name,
      in: location as ParameterLocation,
      ...(parameter.allowEmptyValue && { allowEmptyValue: true }),
      ...headerData(parameter, location as ParameterLocation, schemas),
    })),
  );
  return {
    name: names.operation(name).method,
    method,
    path: path
      .map((part) => (part.kind === 'parameter' ? `{${part.name}}` : escapePathText(part.text)))
      .join(''),
    ...(security.length > 0 && {
      security: security.map((requirement) =>
        Object.fromEntries(requirement.map(({ scheme, scopes }) => [names.scheme(scheme), scopes])),
      ),
    }),
    ...(parameters.length > 0 && { parameters }),
    ...(body && {
      body: {
        ...(body.required && { required: true }),
        content: contentsData(body.content, schemas),
      },
    }),
    responses: Object.fromEntries(
      responses.map(({ status, headers, content }) => [
        statusKey(status),
        {
          ...(headers.length > 0 && {
            headers: Object.fromEntries(
              headers.map((header) => [header.name, headerData(header, 'header', schemas)]),
            ),
          }),
          ...(content.length > 0 && { content: contentsData(content, schemas) }),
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
  return content.kind === 'events' && content.item === 'data' ? 'eventData' : content.kind;
}

/** Braces would be read as a parameter, and a lone percent sign as an escape. */
function escapePathText(text: string): string {
  return text.replace(/[{}]|%(?!2F)/g, encodeURIComponent);
}

function statusKey(status: Status): string {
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

function encodingData(serialization: Serialization, location: ParameterLocation): Runtime.Encoding {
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

function contentsData(contents: readonly Content[], schemas: SchemaCollector): Runtime.Contents {
  return Object.fromEntries(
    contents.map((content) => {
      const fields = 'fields' in content ? content.fields : [];
      const data: Runtime.Content = {
        ...(content.kind !== 'json' && { as: contentKind(content) }),
        ...(Object.keys(content.schema).length > 0 && { schema: schemas.convert(content.schema) }),
        ...(fields.length > 0 && {
          encoding: Object.fromEntries(
            fields.map(({ name, serialization }) => [name, encodingData(serialization, 'query')]),
          ),
        }),
      };
      return [content.mediaType, data];
    }),
  );
}
