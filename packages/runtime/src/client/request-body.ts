import { chooseMediaType } from '../media-choice.ts';
import { defaultMediaType } from '../media-type.ts';
import type { ClientContent, ClientDefinition, WrittenBody } from './operation.ts';
import { refuse } from './request.ts';

/** A body of any kind, in the media type that the caller has chosen. */
export const writeBody: NonNullable<ClientDefinition['writeBody']> = (
  { encoders, values },
  contents,
  { body, contentType },
): WrittenBody => {
  const mediaType =
    (contentType
      ? Object.hasOwn(contents, contentType)
        ? contentType
        : chooseMediaType(contents, contentType)
      : defaultMediaType(contents)) ?? refuse(`This operation takes no ${contentType ?? 'body'}.`);
  const content = contents[mediaType] as ClientContent;
  const { as, sentAs = mediaType } = content;
  const value = values?.outgoing?.(content, body) ?? body;
  const named = !contentType || contentType === mediaType ? sentAs : contentType;
  const type = named.includes('*') ? usualType(content, body) : named;
  const encoded = as
    ? (encoders?.[as] ?? String)(value ?? '', content, type)
    : (values?.stringifyJson ?? JSON.stringify)(value);
  if (typeof encoded === 'object' && 'contentType' in encoded) return encoded;
  return { body: encoded, contentType: as === 'multipart' ? '' : type };
};

function usualType({ as }: ClientContent, body: unknown): string {
  if (as === 'binary') return (body as Partial<Blob> | null)?.type || 'application/octet-stream';
  return as ? 'text/plain' : 'application/json';
}
