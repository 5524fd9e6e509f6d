import type { Content } from '@gen/core';

/** A content's media type with the parameters that select it, in one order. A charset selects nothing. */
export function mediaTypeOf({ mediaType, fullMediaType = mediaType }: Content): string {
  const parameters = parametersOf(fullMediaType).filter((one) => !one.startsWith('charset='));
  return [mediaType, ...parameters.sort()].join('; ');
}

/** Whether all that is of the type `inner` is of the type `outer` too. */
export function covers(outer: string, inner: string): boolean {
  const [range = '', essence = ''] = [outer, inner].map((one) => one.split(';')[0]);
  const [start = '', end] = range === '*/*' ? ['', ''] : range.split('*');
  const isInRange =
    end === undefined ? range === essence : essence.startsWith(start) && essence.endsWith(end);
  const own = parametersOf(inner.toLowerCase());
  return isInRange && parametersOf(outer.toLowerCase()).every((one) => own.includes(one));
}

function parametersOf(mediaType: string): string[] {
  return [...mediaType.matchAll(/; ([^=]+=(?:"[^"]*"|[^;]*))/g)].map(([, one]) => one as string);
}
