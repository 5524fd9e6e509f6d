import { parseExactJson, parseExactNumber } from './parse.ts';
import { widen } from './widen.ts';

/** What carries `int64` values exactly. Only code that was generated for `bigint` has it. */
export interface Int64 {
  readonly parseJson: typeof parseExactJson;
  readonly parseNumber: typeof parseExactNumber;
  readonly widen: typeof widen;
}

export const int64: Int64 = { parseJson: parseExactJson, parseNumber: parseExactNumber, widen };
