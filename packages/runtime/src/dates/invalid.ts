import { pointerTo } from '../data.ts';

/** The JSON pointer of each `Date` that has no time. */
export function invalidDates(whole: unknown): string[] {
  const found = new Map<unknown, string>([[whole, '']]);
  const pointers: string[] = [];
  for (const [value, pointer] of found) {
    if (value instanceof Date && Number.isNaN(value.getTime())) pointers.push(pointer);
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    for (const [key, part] of Object.entries(value))
      if (typeof part === 'object' && !found.has(part)) found.set(part, pointerTo(pointer, key));
  }
  return pointers;
}
