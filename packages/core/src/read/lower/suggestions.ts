import type { JsonType, Schema } from '../../base/ir/schema.ts';
import type { ScalarType } from '../../base/ir/type.ts';
import { isLarge } from '../parse/spellings.ts';
import { convertTo } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';

export const EXTENSIBLE_ENUM = 'x-extensible-enum';

/** The values that a string or a number is known to take, without being limited to them. */
export function suggestionsOf(
  parts: readonly Schema[],
  kind: JsonType,
  set: SchemaSet,
): Pick<ScalarType, 'suggestions'> {
  const suggestions = parts
    .flatMap((part) => set.originOf(part).at.get(EXTENSIBLE_ENUM).items())
    // An entry is a value, or an object with a value and its description.
    .map((entry) => entry.peek('value') ?? entry.value)
    .map((value) => (typeof value === 'object' ? undefined : convertTo([kind], value as string)))
    .filter((value) => typeof value === 'string' || typeof value === 'number')
    .filter((value) => !isLarge(value) && !Number.isNaN(value));
  return suggestions.length > 0 ? { suggestions: [...new Set(suggestions)] } : {};
}
