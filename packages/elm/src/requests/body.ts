import type { Content, NameTable, RequestBody } from '@gen/core';
import { apply, list, stringLiteral, tuple } from '../syntax/expression.ts';
import { render } from '../templates.ts';
import { codecOf, nonNullCodecOf, type Scope } from '../types/codec.ts';
import { mediaLabel, sentType, usefulContents, versionLabel } from './media.ts';
import { nullPaths, styleOf } from './style.ts';

export interface BodyView {
  readonly type: string;
  /** An expression for a value of the type as a `Body`. */
  readonly encode: (value: string) => string;
}

/** With several media types for different data, it declares a type that has a case for each. */
export function bodyView(
  body: RequestBody,
  stem: string,
  scope: Scope,
  names: { types: NameTable; values: NameTable },
): BodyView {
  const byType = new Map<string, BodyView & { content: Content }>();
  for (const content of usefulContents(body.content)) {
    const view = contentView(content, scope, `${stem}Body`);
    const key =
      content.kind === 'binary' || content.kind === 'text'
        ? content.mediaType
        : view.type + versionLabel(content);
    if (!byType.has(key)) byType.set(key, { ...view, content });
  }
  const views = [...byType.values()];
  if (views[0] && views.length === 1) return views[0];

  const name = names.types.claim(`${stem}Body`);
  const encoder = names.values.claim(`encode${name}`);
  const cases = views.map((view) => ({
    ...view,
    constructor: names.types.claim(
      `${name}${mediaLabel(view.content)}${versionLabel(view.content)}`,
    ),
  }));
  scope.module.declare(
    render('body', {
      name,
      encoder,
      body: scope.module.use('Api', 'Body'),
      type: render('custom', {
        name,
        constructors: cases.map(({ constructor, type }) => apply(constructor, type)),
      }),
      cases: render('case', {
        subject: 'body',
        branches: cases.map(({ constructor, encode }) => [`${constructor} value`, encode('value')]),
      }).trim(),
    }),
    `${name}(..)`,
  );
  return { type: name, encode: (value) => apply(encoder, value) };
}

function contentView(content: Content, scope: Scope, hint: string): BodyView {
  const { catalog, module } = scope;
  const api = (name: string, ...args: string[]): string => apply(module.use('Api', name), ...args);
  const isRange = content.mediaType.includes('*');
  const mediaType = (usual: string): string => stringLiteral(isRange ? usual : sentType(content));

  switch (content.kind) {
    case 'binary': {
      const bytes = module.use('Bytes', 'Bytes');
      return isRange
        ? {
            type: `{ mediaType : String, bytes : ${bytes} }`,
            encode: (value) => api('BytesBody', `${value}.mediaType`, `${value}.bytes`),
          }
        : { type: bytes, encode: (value) => api('BytesBody', mediaType(''), value) };
    }
    case 'events':
      return { type: 'String', encode: (value) => api('TextBody', mediaType(''), value) };
    case 'lines': {
      const codec = codecOf(content.type, scope, hint);
      return {
        type: apply('List', codec.type()),
        encode: (value) =>
          api('linesBody', mediaType(''), apply('List.map', codec.encoder(), value)),
      };
    }
    case 'form':
    case 'multipart': {
      const hasFiles = content.kind === 'multipart' && catalog.hasFiles(content.type);
      const codec = nonNullCodecOf(
        content.type,
        hasFiles ? { ...scope, way: 'form' } : scope,
        hint,
      );
      const styles = (): string =>
        list(
          content.fields.map(({ name, serialization }) =>
            tuple(stringLiteral(name), styleOf(serialization, module)),
          ),
        );
      const paths = nullPaths(content, catalog);
      const partTypes = content.fields.flatMap(({ name, mediaTypes = [] }) =>
        ['', 'text/plain', 'application/json'].includes(mediaTypes.join())
          ? []
          : tuple(stringLiteral(name), list(mediaTypes.map(stringLiteral))),
      );
      return {
        type: codec.type(),
        encode(value) {
          const whole = apply(codec.encoder(), value);
          const encoded = paths ? api(hasFiles ? 'emptyPartsAt' : 'emptyAt', paths, whole) : whole;
          if (content.kind === 'form') {
            const form = api('formBody', styles(), encoded);
            return content.fullMediaType ? api('withMediaType', mediaType(''), form) : form;
          }
          const parts = api(
            'multipartBody',
            styles(),
            hasFiles ? encoded : api('valueParts', encoded),
          );
          return partTypes.length > 0 ? api('withPartTypes', list(partTypes), parts) : parts;
        },
      };
    }
    default: {
      const codec = codecOf(content.type, scope, hint);
      const [name, usual] =
        content.kind === 'json' ? ['jsonBody', 'application/json'] : ['textBody', 'text/plain'];
      return {
        type: codec.type(),
        encode: (value) => api(name, mediaType(usual), apply(codec.encoder(), value)),
      };
    }
  }
}
