import { TEXT_FORMATS } from '@gen/runtime/formats/formats';

const SIZED_INTEGER = /^(u?)int(8|16|32|64)$/;

/** The format under the name by which servers check it. Nothing, if they don't. */
export function checkedFormat(format: string | undefined): string | undefined {
  if (format === 'url') return 'uri';
  return TEXT_FORMATS.has(format) || SIZED_INTEGER.test(format ?? '') ? format : undefined;
}

/** The bounds of a sized integer. Those of 64 bits hold for an integer with no format too, so they are left open. */
export function rangeOf(format: string | undefined): [least: number, most: number] | undefined {
  const [, isUnsigned, bits] = SIZED_INTEGER.exec(format ?? '') ?? [];
  if (bits === undefined) return undefined;
  const size = bits === '64' ? Infinity : 2 ** Number(bits);
  return isUnsigned ? [0, size - 1] : [-size / 2, size / 2 - 1];
}

export function divides(step: number, other: number): boolean {
  return Number.isInteger(Number((other / step).toPrecision(12)));
}
