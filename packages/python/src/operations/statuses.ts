import type { Operation, Response } from '@gen/core';
import { statusKey } from '@gen/core/data';
import { listing } from '../syntax/layout.ts';
import { PythonModule } from '../syntax/module.ts';

const between = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** IANA's registry, by hundreds. A type with all 500 codes would make type checkers crawl. */
const REGISTERED: readonly (readonly number[])[] = [
  between(100, 103),
  [...between(200, 208), 226],
  [...between(300, 305), 307, 308],
  [...between(400, 418), ...between(421, 426), 428, 429, 431, 451],
  [...between(500, 508), 510, 511],
];

/** Names the statuses that a range or `default` leaves, so that comparing a status narrows a result. */
export class Statuses {
  readonly #aliases = new Map<string, readonly string[]>();

  annotation({ status }: Response, { responses }: Operation, file: PythonModule): string {
    if (status.kind === 'exact') return `${file.use('typing', 'Literal')}[${status.code}]`;
    const keys = responses.map((one) => statusKey(one.status)).filter((key) => key !== 'default');
    const name = status.kind === 'range' ? this.#range(status.hundreds, keys) : this.#others(keys);
    return name === undefined ? 'int' : file.use('._statuses', name);
  }

  toModule(): PythonModule | undefined {
    if (this.#aliases.size === 0) return undefined;
    const summary = 'The registered statuses that a range or a default response stands for.';
    const file = new PythonModule('_statuses.py', summary);
    const head = `${file.use('typing', 'TypeAlias')} = ${file.use('typing', 'Literal')}[`;
    for (const [name, items] of this.#aliases) file.add(listing(`${name}: ${head}`, items, ']'));
    return file;
  }

  #range(hundreds: number, keys: readonly string[]): string | undefined {
    const codes = (REGISTERED[hundreds - 1] ?? []).map(String);
    const taken = codes.filter((code) => keys.includes(code));
    const left = codes.filter((code) => !taken.includes(code));
    return this.#alias(`Status${hundreds}XX`, taken, left);
  }

  #others(keys: readonly string[]): string | undefined {
    const open = between(1, 5).filter((hundreds) => !keys.includes(`${hundreds}XX`));
    return this.#alias(
      'Status',
      keys,
      open.flatMap((hundreds) => this.#range(hundreds, keys) ?? []),
    );
  }

  #alias(stem: string, taken: readonly string[], items: readonly string[]): string | undefined {
    const name = taken.length > 0 ? `${stem}But${taken.join('_')}` : stem;
    if (items.length > 0) this.#aliases.set(name, items);
    return items.length > 0 ? name : undefined;
  }
}
