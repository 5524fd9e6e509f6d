/** Up to here, the digits of a decimal survive a double. */
const MOST_EXACT = 1e15;

/** Tells multiples of `step` by their decimal digits, where dividing doubles would call 0.58 no multiple of 0.01. */
export function multipleTest(step: number | bigint): (value: number | bigint) => boolean {
  const [stepDigits, stepExponent] = decimalOf(step);
  const scale = Number(`1e${-stepExponent}`);
  const divisor = Number(stepDigits);
  const hasShortWay = scale >= 1 && scale <= MOST_EXACT && divisor < MOST_EXACT;

  return (value) => {
    if (typeof value === 'number') {
      if (!Number.isFinite(value)) return false;
      const scaled = Math.round(value * scale);
      if (hasShortWay && Math.abs(scaled) < MOST_EXACT && scaled / scale === value)
        return scaled % divisor === 0;
    }
    const [digits, exponent] = decimalOf(value);
    const shift = BigInt(`1${'0'.repeat(Math.abs(exponent - stepExponent))}`);
    return !(exponent >= stepExponent
      ? (digits * shift) % stepDigits
      : digits % (stepDigits * shift));
  };
}

/** The shortest decimal that reads as this number: 1.25 is 125 times ten to the -2. */
function decimalOf(value: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}
