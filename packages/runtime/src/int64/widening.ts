import type { Validator } from '../schema/validator.ts';
import type { Widening } from './widen.ts';

/** For a value that is not to be refused, whatever its numbers. */
export function lenientWidening(validator: Validator): Widening {
  return { graph: validator.graph, fits: validator.inquiry(), onRounding() {} };
}
