import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { closest } from '../../base/names/closest.ts';
import type { Cursor } from '../parse/cursor.ts';

const KINDS = ['path', 'tag', 'operation', 'extension', 'property'] as const;

export type SelectorKind = (typeof KINDS)[number];

/** One entry of `include` or `exclude`, such as `tag:pets`. It remembers what it was asked, to suggest from. */
export class Selector {
  readonly kind: SelectorKind;
  readonly pattern: string;
  readonly #expression: RegExp;
  readonly #candidates = new Set<string>();
  #hasMatched = false;

  constructor(kind: SelectorKind, pattern: string) {
    this.kind = kind;
    this.pattern = pattern;
    const literal = pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&');
    const source =
      kind === 'path'
        ? literal.replace(
            /\/\*\*$|\*\*?/g,
            (stars) => ({ '/**': '(/.*)?', '**': '.*' })[stars] ?? '[^/]*',
          )
        : literal.replace(/\*+/g, '.*');
    this.#expression = new RegExp(`^${source}$`, 's');
  }

  matches(texts: readonly string[]): boolean {
    const isMatch = texts.some((text) => this.#expression.test(text));
    this.#hasMatched ||= isMatch;
    if (!this.#hasMatched) for (const text of texts) this.#candidates.add(text);
    return isMatch;
  }

  /** Ask once it has seen all there is. */
  get fault(): Diagnostic | undefined {
    if (this.#hasMatched) return undefined;
    const near = closest(this.pattern, this.#candidates);
    const some = [...this.#candidates].slice(0, 8).join(', ');
    const advice =
      near === undefined
        ? `There is ${some ? `for example ${some}` : `no ${this.kind} to match`}.`
        : `Did you mean "${this.kind}:${near}"?`;
    return diagnostic(
      'invalid-filter',
      `"${this.kind}:${this.pattern}" matches nothing. ${advice}`,
    );
  }
}

export function parseSelectors(texts: readonly string[], faults: Diagnostic[]): Selector[] {
  return texts.flatMap((text) => {
    const [, word = '', pattern] = /^(\w+):(.+)$/s.exec(text) ?? [];
    const kind = KINDS.find((known) => known === word);
    if (kind && pattern) return [new Selector(kind, pattern)];
    const near = closest(word, KINDS);
    const advice = near
      ? `Did you mean "${near}:${pattern}"?`
      : `It should start with ${KINDS.map((one) => `"${one}:"`).join(', ')}.`;
    faults.push(diagnostic('invalid-filter', `"${text}" is no filter. ${advice}`));
    return [];
  });
}

/** Each selector is asked, so that it knows whether it ever matches. */
export function matchesAny(
  selectors: readonly Selector[],
  texts: Partial<Record<SelectorKind, readonly string[]>>,
): boolean {
  return selectors.filter((selector) => selector.matches(texts[selector.kind] ?? [])).length > 0;
}

/** `x-internal` stands for any value but `false`, and `x-audience=public` for that value, also in a list. */
export function extensionsOf(...holders: readonly Cursor[]): string[] {
  return holders
    .flatMap((holder) => holder.entries())
    .filter(([key]) => key.startsWith('x-'))
    .flatMap(([key, { value }]) => [
      ...(value === false ? [] : [key]),
      ...[value]
        .flat()
        .flatMap((one) => (typeof one === 'object' ? [] : `${key}=${one as string}`)),
    ]);
}
