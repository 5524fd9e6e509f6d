export interface IntegerRange {
  readonly least: bigint;
  readonly most: bigint;
  /** Such as "an unsigned 8-bit integer". */
  readonly words: string;
}

/** The sized integers from `int8` to `uint64`, by format. */
export const INTEGER_RANGES: ReadonlyMap<string | undefined, IntegerRange> = new Map(
  [8, 16, 32, 64].flatMap((bits): [string, IntegerRange][] => {
    const half = BigInt(2 ** (bits - 1));
    const signed = `${bits === 8 ? 'an' : 'a'} ${bits}-bit integer`;
    const unsigned = `an unsigned ${bits}-bit integer`;
    return [
      [`int${bits}`, { least: -half, most: half - BigInt(1), words: signed }],
      [`uint${bits}`, { least: BigInt(0), most: half + half - BigInt(1), words: unsigned }],
    ];
  }),
);

/** Whether a format has values that a `number` can't hold. */
export function isWide(format: string | undefined): boolean {
  return format === 'int64' || format === 'uint64';
}
