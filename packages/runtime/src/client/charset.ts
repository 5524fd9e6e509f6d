import type { ResponseHead } from './response.ts';

const MARKS: Record<string, string> = {
  '239,187': 'utf-8',
  '254,255': 'utf-16be',
  '255,254': 'utf-16',
};

/** The decoder for a body that starts with these bytes. A byte order mark outranks the charset, as in a browser. */
export function decoderFor(
  contentType: string,
  [first, second]: Iterable<number>,
): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(
      MARKS[`${first},${second}`] ?? /charset="?([^";]+)/i.exec(contentType)?.[1],
    );
  } catch {
    // A charset that the platform does not know is most often a misspelt UTF-8.
    return new TextDecoder();
  }
}

export function decodeText(
  { headers }: ResponseHead,
  buffer: ArrayBuffer,
  contentType: string = headers.get('content-type') ?? '',
): string {
  const decoder = decoderFor(contentType, new Uint8Array(buffer));
  // Unless it is told of a stream, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign.
  return decoder.decode(buffer, { stream: decoder.encoding[0] === 'w' });
}
