import { CORE_SCHEMA, loadAll, mergeTag, YAMLException } from 'js-yaml';
import { LIMITS } from './limits.ts';

/** How many characters may be parsed again in all, since each mended line costs one more try. */
const MENDING_BUDGET = 200_000_000;

/**
 * Parses YAML. Many published files indent a closing bracket, or the rest of a quoted text, less
 * than YAML 1.2 asks, and most tools let that pass. Such lines are indented, which changes no
 * value; `text` is what was parsed in the end.
 */
export function parseYaml(written: string): { documents: unknown[]; text: string } {
  const options = {
    schema: CORE_SCHEMA.withTags(mergeTag),
    maxDepth: LIMITS.nesting,
    maxTotalMergeKeys: LIMITS.nodes,
  };
  let text = written;
  let firstError: unknown;
  for (let spent = 0, lastLine = -1; ;) {
    try {
      return { documents: loadAll(text, options), text };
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
