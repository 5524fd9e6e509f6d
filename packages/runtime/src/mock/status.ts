import type { Operation } from '../operation.ts';

/** The lowest 2xx; else `default`, as 200; else the lowest status that is declared. */
export function mockedResponse({ responses }: Pick<Operation, 'responses'>): {
  key: string;
  status: number;
} {
  const keys = Object.keys(responses);
  // A 1xx can't end an exchange.
  const final = keys
    .filter((key) => /^[2-5]/.test(key))
    .sort((a, b) => Number(a.replace('XX', '99')) - Number(b.replace('XX', '99')));
  const key =
    final.find((one) => one.startsWith('2')) ??
    keys.find((one) => one === 'default') ??
    final[0] ??
    'default';
  return { key, status: key === 'default' ? 200 : Number(key.replace('XX', '00')) };
}
