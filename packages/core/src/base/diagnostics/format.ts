import type { Diagnostic } from './diagnostic.ts';

const REPEATS_SHOWN = 3;

/**
 * Diagnostics as text for a terminal, errors last. Errors with the same message, and warnings
 * with the same code, are folded under the first; `verbose` lists every one of them. Without
 * `fold`, each stands by itself with its excerpt, in the order given.
 */
export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  { verbose = false, fold: isFolded = true }: { verbose?: boolean; fold?: boolean } = {},
): string {
  if (!isFolded) return diagnostics.map((one) => formatFold(one, [], false)).join('\n\n');
  const folds = new Map<string, [Diagnostic, ...Diagnostic[]]>();
  for (const severity of ['note', 'warning', 'error']) {
    for (const one of diagnostics.filter((other) => other.severity === severity)) {
      const key = severity === 'error' ? `${one.code} ${one.message}` : one.code;
      const fold = folds.get(key);
      if (fold) fold.push(one);
      else folds.set(key, [one]);
    }
  }
  return [...folds.values()]
    .map(([first, ...repeats]) => formatFold(first, repeats, verbose))
    .join('\n\n');
}

function formatFold(first: Diagnostic, repeats: readonly Diagnostic[], verbose: boolean): string {
  const lines = [`${where(first)}${first.severity} ${first.code}: ${first.message}`];
  lines.push(...excerptOf(first));
  if (first.related)
    lines.push(`  ${where(first.related)}${first.related.message}`, ...excerptOf(first.related));
  if (first.hint !== '') lines.push(`  ${first.hint}`);
  if (first.id !== undefined) lines.push(`  id: ${first.id}`);
  const shown = verbose ? repeats : repeats.slice(0, REPEATS_SHOWN);
  for (const repeat of shown) {
    lines.push(
      `  Also ${where(repeat)}${repeat.message === first.message ? 'the same.' : repeat.message}`,
    );
  }
  if (shown.length < repeats.length) {
    lines.push(`  And ${repeats.length - shown.length} more; --verbose lists them.`);
  }
  // A description's text must not be able to steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}

function excerptOf({ position }: Pick<Diagnostic, 'position'>): string[] {
  if (!position) return [];
  const { line, excerpt, caret } = position;
  return [`  ${line} | ${excerpt}`, `  ${' '.repeat(String(line).length)} | ${' '.repeat(caret)}^`];
}

function where({ place, position }: Pick<Diagnostic, 'place' | 'position'>): string {
  if (!place) return '';
  return position ? `${place.file}:${position.line}:${position.column}: ` : `${place.file}: `;
}
