import { isUtf8 } from 'node:buffer';
import { YAMLException } from 'js-yaml';
import type { DiagnosticCode } from '../diagnostics/codes.ts';
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { positionFinder } from '../diagnostics/locate.ts';
import { LoadFailure, type Source } from './source.ts';
import { parseYaml } from './yaml.ts';

/** Parses a file as JSON or YAML, going by its content and not by its name. */
export function parse(bytes: Uint8Array, url: string, name: string): Source {
  const text = decode(bytes);
  const fail = (code: DiagnosticCode, message: string, offset: number): LoadFailure =>
    new LoadFailure({
      ...diagnostic(code, message, { file: name, pointer: '' }),
      position: positionFinder(text)(offset),
    });

  if (/\.(md|markdown)$/i.test(url)) return { url, name, text, syntax: 'text', value: text };
  if (/^\s*<(!doctype|html|\?xml)/i.test(text)) {
    throw fail('not-a-description', 'This is an HTML or XML page, not an API description.', 0);
  }
  const looksLikeJson = /^\s*[{[]/.test(text);
  if (looksLikeJson) {
    try {
      return { url, name, text, syntax: 'json', value: JSON.parse(text) };
    } catch {
      // YAML's flow style starts the same way, and its parser tells where a fault is.
    }
  }

  let parsed: ReturnType<typeof parseYaml>;
  try {
    parsed = parseYaml(text);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const cause =
      error.reason === 'deficient indentation'
        ? 'a bracket or quote before this is not closed'
        : error.reason;
    const message = `This is not valid ${looksLikeJson ? 'JSON' : 'YAML'}: ${cause}.`;
    throw fail('syntax-error', message, error.mark?.position ?? 0);
  }
  const [value, ...others] = parsed.documents.filter((document) => document !== null);
  if (value === undefined) throw fail('empty-file', 'The file is empty.', 0);
  if (others.length > 0) {
    throw fail(
      'syntax-error',
      'The file holds several YAML documents.',
      Math.max(0, text.search(/(?<=\S\s*\n)---/)),
    );
  }
  return { url, name, text: parsed.text, syntax: 'yaml', value };
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes);
}
