import { isAscii, isUtf8 } from 'node:buffer';

/** A file's text, in the encoding that its first bytes show. `isGuess` is for one that shows none and is no UTF-8. */
export function decode(bytes: Uint8Array): { text: string; isGuess: boolean } {
  const [first, second] = bytes;
  const encoding =
    (first === 0xff && second === 0xfe) || (first !== 0 && second === 0)
      ? 'utf-16le'
      : (first === 0xfe && second === 0xff) || (first === 0 && second !== 0)
        ? 'utf-16be'
        : isAscii(bytes) || isUtf8(bytes)
          ? 'utf-8'
          : 'windows-1252';
  const isGuess = encoding === 'windows-1252';
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1.
  return { text: new TextDecoder(encoding).decode(bytes, { stream: isGuess }), isGuess };
}
