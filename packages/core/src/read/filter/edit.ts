import { isFields } from '../../base/values/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { carrySpellings } from '../parse/spellings.ts';

/** Changes one field of an object in the description. `undefined` removes it. */
export function setField({ value }: Cursor, key: string, child: unknown): void {
  if (!isFields(value)) return;
  if (child === undefined) Reflect.deleteProperty(value, key);
  else Object.assign(value, { [key]: carrySpellings(value[key], child) });
}

/** Takes entries out of a map. The map is replaced, since a YAML alias may share it. */
export function dropEntries(
  holder: Cursor,
  field: string,
  isDropped: (key: string, entry: Cursor) => boolean,
): void {
  const entries = holder.get(field).entries();
  const kept = entries.filter(([key, entry]) => !isDropped(key, entry));
  if (kept.length < entries.length)
    setField(holder, field, Object.fromEntries(kept.map(([key, { value }]) => [key, value])));
}
