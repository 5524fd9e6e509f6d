import { placing } from '../../base/diagnostics/failure.ts';
import type { JsonType } from '../../base/ir/schema.ts';
import type { Type } from '../../base/ir/type.ts';
import { enumEntriesOf, lowerEnum } from './enum.ts';
import { lowerKind } from './kind.ts';
import type { Subject, TypeLowering } from './types.ts';
import { lowerChoices, lowerKinds } from './union.ts';

export function needsName({ shape, schemas }: Subject): boolean {
  const { kinds, values, choices, parts } = shape;
  if (kinds?.length === 0) return false;
  if (values?.every((value) => typeof value !== 'object'))
    return values.length > 1 && !isAnyBoolean(values);
  if (choices.length > 0 || (kinds?.length ?? 0) > 1) return true;
  if (kinds?.[0] === 'object' && parts.some((part) => part.properties ?? part.required))
    return true;
  // A mix of containers that are defined elsewhere may contain itself.
  const isContainer = kinds?.[0] === 'object' || kinds?.[0] === 'array';
  return (
    isContainer && parts.length > schemas.length && parts.some((part) => part.$ref !== undefined)
  );
}

function isAnyBoolean(values: readonly unknown[]): boolean {
  return values.length === 2 && values.includes(true) && values.includes(false);
}

/** The type that a value has in place, without a name of its own. */
export function lowerStructure(subject: Subject, types: TypeLowering): Type {
  return placing(subject.base, () => structureOf(subject, types));
}

function structureOf(subject: Subject, types: TypeLowering): Type {
  const { shape, base } = subject;
  const { kinds, values } = shape;
  if (kinds?.length === 0 || values?.length === 0) {
    return base.nullable ? { kind: 'scalar', scalar: 'null', ...base } : { kind: 'never', ...base };
  }
  if (values && isAnyBoolean(values)) return { kind: 'scalar', scalar: 'boolean', ...base };
  const entries = enumEntriesOf(shape, types);
  if (entries) return lowerEnum(entries, base);
  if (shape.choices.length > 0) return lowerChoices(subject, types);
  if (!kinds) return { kind: 'any', ...base };
  return kinds.length > 1
    ? lowerKinds(subject, kinds, types)
    : lowerKind(subject, kinds[0] as JsonType, types);
}
