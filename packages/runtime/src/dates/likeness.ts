import { getOwn, isFields } from '../data.ts';
import type { Look, Places, PlacesWithin } from '../places.ts';
import { parseLooseDateTime } from './parse.ts';

/** The places of the branch that a value looks most like. The first wins a tie. */
export function likeliestBranch({ branches = [] }: PlacesWithin, value: unknown): Places[] {
  let [best, places]: [number, Places | undefined] = [-Infinity, undefined];
  for (const branch of branches) {
    const score = likeness(branch.look, value);
    if (score > best) [best, places] = [score, branch.places];
  }
  return places ? [places] : [];
}

/** How much of a value the look knows, or minus infinity where the two contradict each other. */
function likeness(look: Look, value: unknown): number {
  const { type, values, required = [], keys = {}, items, members } = look;
  if (value === null) return 0;
  if (members)
    return members.reduce((best, one) => Math.max(best, likeness(one, value)), -Infinity);
  if ((type && !isOfType(value, type)) || values?.includes(value) === false) return -Infinity;
  const base = values || type === 'date' ? 1 : 0;
  if (Array.isArray(value))
    return items ? value.reduce<number>((sum, item) => sum + likeness(items, item), 0) : 0;
  if (!isFields(value)) return base;
  if (required.some((key) => getOwn(value, key) === undefined)) return -Infinity;
  return Object.entries(keys).reduce((sum, [key, own]) => {
    const part = getOwn(value, key);
    return part === undefined ? sum : sum + 2 + likeness(own, part);
  }, base);
}

function isOfType(value: unknown, type: NonNullable<Look['type']>): boolean {
  if (type === 'date') return typeof value === 'string' && !!parseLooseDateTime(value);
  if (type === 'number' && typeof value === 'bigint') return true;
  return type === (Array.isArray(value) ? 'array' : typeof value);
}
