import type { Examples } from '@gen/runtime/operation';
import type { Content, Parameter } from '../../base/ir/operation.ts';
import { isWorthShowing } from './schema.ts';

/** The examples from which sample data for a value starts: all of them, or only a first that is not huge. */
export function seedsOf(
  { examples }: Content | Parameter,
  which: 'all' | 'first',
): { examples?: Examples } {
  const kept =
    which === 'all' ? examples : examples.slice(0, 1).filter(({ value }) => isWorthShowing(value));
  return kept.length === 0
    ? {}
    : { examples: Object.fromEntries(kept.map(({ name, value }) => [name, value])) };
}
