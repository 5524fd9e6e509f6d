import type { DiagnosticCode } from '../../base/diagnostics/codes.ts';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure } from '../../base/diagnostics/load-failure.ts';
import { positionFinder } from '../../base/diagnostics/locate.ts';
import { decode } from './decode.ts';
import { jsonFault, parseJson } from './json.ts';
import { limitMessage, LIMITS, type ReadLimits } from './limits.ts';
import type { Source } from './source.ts';
import { strayCause, strayInLayout } from './stray-text.ts';
import { parseYaml, yamlFault } from './yaml.ts';

/** Parses a file as JSON or YAML, going by its content and not by its name. */
export function parse(
  bytes: Uint8Array,
  url: string,
  name: string,
  limits: ReadLimits = LIMITS,
): Source {
  const { text, isGuess } = decode(bytes);
  const at = (code: DiagnosticCode, message: string, offset: number): Diagnostic =>
    faultAt({ name, text }, code, message, offset);
  const fail = (...fault: Parameters<typeof at>): LoadFailure => new LoadFailure(at(...fault));
  const guess = 'The file is not UTF-8, so it is read as Windows-1252.';
  const file = {
    url,
    name,
    lacksIds: !text.includes('$id'),
    warnings: isGuess ? [at('guessed-encoding', guess, text.search(/\P{ASCII}/u))] : [],
  };

  if (/\.(md|markdown)$/i.test(url) && !/^["']?(openapi|swagger)["']?: *["']?\d/m.test(text))
    return { ...file, text, syntax: 'text', value: text.replaceAll('\r\n', '\n') };
  if (/^\s*<(!doctype|!--|html|head|body|\?xml)/i.test(text))
    throw fail('not-a-description', 'This is an HTML or XML page, not an API description.', 0);
  const looksLikeJson = /^\s*([{[]|\/[/*])/.test(text);
  if (hasMoreNodes(text, limits.nodes, looksLikeJson))
    throw fail('limit-exceeded', limitMessage(limits, 'nodes'), 0);
  const json = looksLikeJson ? parseJson(text) : undefined;
  if (json) return { ...file, syntax: 'json', ...json };

  let parsed: ReturnType<typeof parseYaml>;
  try {
    parsed = parseYaml(text, limits);
  } catch (error) {
    const fault = yamlFault(error, text);
    if (fault.limit) throw fail('limit-exceeded', limitMessage(limits, fault.limit), fault.offset);
    const found = (looksLikeJson && jsonFault(text)) || fault;
    const { cause, offset } = strayCause(text, found.offset, looksLikeJson) ?? found;
    throw fail(
      'syntax-error',
      `This is not valid ${looksLikeJson ? 'JSON' : 'YAML'}: ${cause}.`,
      offset,
    );
  }
  const [value, ...others] = parsed.documents.filter((document) => document !== null);
  if (value === undefined) throw fail('empty-file', 'The file is empty.', 0);
  if (others.length > 0) {
    const offset = Math.max(0, text.search(/(?<=\S\s*\n)---/));
    throw fail('syntax-error', 'The file holds several YAML documents.', offset);
  }
  // To YAML, fenced JSON may be one long text.
  const fenced = typeof value === 'string' && value.startsWith('```') && strayCause(text, 0, false);
  if (fenced) throw fail('syntax-error', `This is not valid YAML: ${fenced.cause}.`, fenced.offset);
  const { hasSpellings } = parsed;
  const source: Source = { ...file, text: parsed.text, syntax: 'yaml', value, hasSpellings };
  const stray = strayInLayout(parsed.text);
  if (!stray) return source;
  const message = `A key or a value is not what it seems: ${stray.cause}.`;
  const warning = faultAt(source, 'invisible-character', message, stray.offset);
  return { ...source, warnings: [...file.warnings, warning] };
}

export function faultAt(
  { name, text }: Pick<Source, 'name' | 'text'>,
  code: DiagnosticCode,
  message: string,
  offset: number,
): Diagnostic {
  return {
    ...diagnostic(code, message, { file: name, pointer: '' }),
    position: positionFinder(text)(offset),
  };
}

/** Going by its punctuation, since parsing such a file would take gigabytes. */
function hasMoreNodes(text: string, limit: number, isJson: boolean): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (const sign of isJson ? ',[' : ',[\n')
    for (let at = text.indexOf(sign); at !== -1; at = text.indexOf(sign, at + 1))
      if (++count > limit) return true;
  return false;
}
