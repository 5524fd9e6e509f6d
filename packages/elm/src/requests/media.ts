import { mediaKeyOf, type Content } from '@gen/core';
import { plainestJsonFirst } from '@gen/core/data';
import { upperName } from '../syntax/names.ts';

/** Other spellings of the data that JSON has. */
const SAME_AS_JSON = /^(application|text)\/(x-|\*\+)?(xml|ya?ml|cbor|msgpack|protobuf)(;|$)/;

/** The media types worth offering, with the plainest JSON first. */
export function usefulContents(contents: readonly Content[]): Content[] {
  const hasJson = contents.some(({ kind }) => kind === 'json');
  return plainestJsonFirst(
    contents.filter(({ mediaType }) => !hasJson || !SAME_AS_JSON.test(mediaType)),
  );
}

/** A word for a media type, to tell constructors apart. */
export function mediaLabel({ kind, mediaType }: Content): string {
  if (kind !== 'binary' && kind !== 'text') return upperName(kind);
  const [family = '', subtype = ''] = mediaType.split(/[/;]/);
  const word = subtype.includes('*') || subtype === 'plain' ? family : subtype;
  return word === '*' || word === 'octet-stream' ? 'Bytes' : upperName(word);
}

/** What follows that word for a media type with parameters: `V20` for `v=2.0`. */
export function versionLabel({ mediaType }: Content): string {
  const [, ...parameters] = mediaType.split(';');
  return parameters.length > 0 ? upperName(parameters.join(' ')) : '';
}

/** The media type in `Accept`. Servers match each parameter there, also one that goes without saying. */
export function acceptedType(content: Content): string {
  return mediaKeyOf({ mediaType: sentType(content) });
}

/** The media type in `Content-Type`. Only text and bytes can be in another charset than UTF-8. */
export function sentType({ kind, mediaType, fullMediaType = mediaType }: Content): string {
  return kind === 'text' || kind === 'binary'
    ? fullMediaType
    : fullMediaType.replace(/(; charset=)(?!utf-?8)[^;]*/i, '$1utf-8');
}
