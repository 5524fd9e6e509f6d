import { jsYaml } from '../../base/values/js-yaml.ts';
import type { ReadLimits } from './limits.ts';
import { Spelling } from './spellings.ts';
import { spellingSchema } from './yaml-schema.ts';

/** How many characters may be parsed again in all, since each mended line costs one more try. */
const MENDING_BUDGET = 200_000_000;

/**
 * Parses YAML. Many published files indent a closing bracket, or the rest of a quoted text, less
 * than YAML 1.2 asks, and most tools let that pass. Such lines are indented, which changes no
 * value; `text` is what was parsed in the end.
 */
export function parseYaml(
  written: string,
  limits: ReadLimits,
): { documents: unknown[]; text: string; hasSpellings: boolean } {
  const { loadAll, YAMLException } = jsYaml();
  let hasSpellings = false;
  const options = {
    schema: spellingSchema(jsYaml(), () => (hasSpellings = true)),
    maxDepth: limits.nesting,
    maxTotalMergeKeys: limits.nodes,
  };
  let text = written;
  let firstError: unknown;
  for (let spent = 0, lastLine = -1; ;) {
    try {
      const documents = loadAll(text, options).map((document) =>
        document instanceof Spelling ? document.value : document,
      );
      return { documents, text, hasSpellings };
    } catch (error) {
      firstError ??= error;
      const mark =
        error instanceof YAMLException && error.reason === 'deficient indentation'
          ? error.mark
          : undefined;
      // If indenting does not help, a bracket or quote was left open, and the first error says where.
      if (!mark || mark.line <= lastLine || (spent += mark.position) > MENDING_BUDGET)
        throw firstError;
      lastLine = mark.line;
      text = indentLine(text, mark.position);
    }
  }
}

/** What `parseYaml` has thrown, in plain words. */
export function yamlFault(
  error: unknown,
  text: string,
): { cause: string; offset: number; limit?: 'nesting' | 'nodes' } {
  if (!(error instanceof jsYaml().YAMLException)) throw error;
  const { reason, mark } = error;
  const offset = mark?.position ?? 0;
  if (/maxDepth|MergeKeys/.test(reason))
    return { cause: reason, offset, limit: reason.includes('maxDepth') ? 'nesting' : 'nodes' };
  if (reason === 'duplicated mapping key') {
    const key = /^["']?(.*?)["']?\s*:(\s|$)/.exec(text.slice(offset, offset + 200))?.[1];
    return { cause: `the key ${key === undefined ? 'here' : `"${key}"`} is repeated`, offset };
  }
  const isUnclosed = reason === 'deficient indentation';
  return { cause: isUnclosed ? 'a bracket or quote before this is not closed' : reason, offset };
}

function indentLine(text: string, position: number): string {
  const start = text.lastIndexOf('\n', position - 1) + 1;
  const before = text.slice(0, start).trimEnd();
  const previous = before.slice(before.lastIndexOf('\n') + 1);
  return (
    text.slice(0, start) +
    ' '.repeat(previous.search(/[^ -]|$/) + 1) +
    text.slice(start).replace(/^[ \t]*/, '')
  );
}
