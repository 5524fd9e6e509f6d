import type { Content } from '@gen/core';
import { upperName } from '../syntax/names.ts';

/** Other spellings of the data that JSON has. */
const SAME_AS_JSON = /^(application|text)\/(x-|\*\+)?(xml|ya?ml|cbor|msgpack|protobuf)$/;

/** The media types worth offering, with the plainest JSON first. */
export function usefulContents(contents: readonly Content[]): Content[] {
  const rank = ({ kind, mediaType }: Content): number =>
    kind !== 'json' ? 2 : /^[^*]*json$/.test(mediaType) ? 0 : 1;
  const hasJson = contents.some(({ kind }) => kind === 'json');
  return contents
    .filter(({ mediaType }) => !hasJson || !SAME_AS_JSON.test(mediaType))
    .sort((a, b) => rank(a) - rank(b));
}

/** A word for a media type, to tell constructors apart. */
export function mediaLabel({ kind, mediaType }: Content): string {
  if (kind !== 'binary' && kind !== 'text') return upperName(kind);
  const [family = '', subtype = ''] = mediaType.split('/');
  const word = subtype.includes('*') || subtype === 'plain' ? family : subtype;
  return word === '*' || word === 'octet-stream' ? 'Bytes' : upperName(word);
}
