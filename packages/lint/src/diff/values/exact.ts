import type { Subject } from '../findings/subject.ts';
import type { Alternative } from './alternatives.ts';
import { both, type Both } from './sides.ts';

/** Integers past 2^53 are compared as they are rounded. A change that rounding hides must not pass. */
export function compareExact(all: Both<readonly Alternative[]>, subject: Subject): void {
  const figures = both((age) => {
    const texts = all[age].flatMap(({ parts }) =>
      parts.flatMap(({ exact = {} }) =>
        Object.entries(exact).flatMap(([keyword, text]) =>
          /^(default|examples)$/.test(keyword) ? [] : text,
        ),
      ),
    );
    return [...new Set(texts.join().match(/-?\d{16,}/g))].sort();
  });
  const roundsLike = (one: string, others: readonly string[]): boolean =>
    !others.includes(one) && others.some((other) => Number(other) === Number(one));
  const hidden = [
    ...figures.old.filter((one) => roundsLike(one, figures.new)),
    ...figures.new.filter((one) => roundsLike(one, figures.old)),
  ];
  if (hidden.length > 0)
    subject
      .with({ shelter: undefined })
      .report(
        'undecided',
        'breaking',
        `has changed in ${hidden.join(' and ')}, which Gen can't compare exactly`,
        { detail: hidden },
      );
}
