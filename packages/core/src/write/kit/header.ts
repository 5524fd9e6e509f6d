import { GENERATED_NOTICE, type OutputFile } from './target.ts';

/** Adds the user's text under the notice of each generated file, in a comment of the same kind. */
export function withHeader(file: OutputFile, header: string): OutputFile {
  const { content } = file;
  const at = file.owner === 'gen' ? content.indexOf(GENERATED_NOTICE) : -1;
  if (at === -1 || /\.(json|gitattributes)$/.test(file.path)) return file;
  const end = content.indexOf('\n', at);
  const opener = content.slice(content.lastIndexOf('\n', at) + 1, at);
  const closer = content.slice(at + GENERATED_NOTICE.length, end);
  const text = header.trim();
  // A directive such as `/* eslint-disable */` works only in its own kind of comment.
  const isComment = /^(\/[/*]|--|\{-|#|<!--)/.test(text);
  const lines = text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => (isComment ? line : (opener + line + closer).trimEnd()));
  return { ...file, content: `${content.slice(0, end)}\n${lines.join('\n')}${content.slice(end)}` };
}
