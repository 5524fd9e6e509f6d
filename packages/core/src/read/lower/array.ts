import type { Type } from '../../base/ir/type.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { isNever } from '../schema/inspect.ts';
import type { Subject, TypeLowering } from './types.ts';

export function anyAt({ base }: Subject): Type {
  return { kind: 'any', nullable: false, constraints: {}, docs: NO_DOCS, place: base.place };
}

export function lowerArray(subject: Subject, types: TypeLowering): Type {
  const { shape, base, label } = subject;
  const length = shape.parts.reduce(
    (longest, part) => Math.max(longest, part.prefixItems?.length ?? 0),
    0,
  );
  const restSchemas = shape.parts.map((part) => part.items).filter((items) => items !== undefined);
  const rest = (): Type =>
    restSchemas.length > 0 ? types.lower(restSchemas, `${label} Item`) : anyAt(subject);
  if (length === 0) return { kind: 'array', item: rest(), ...base };

  const items = Array.from({ length }, (_, index) =>
    types.lower(
      shape.parts.flatMap((part) => part.prefixItems?.[index] ?? part.items ?? []),
      `${label} Item${index + 1}`,
    ),
  );
  const isClosed =
    restSchemas.some(isNever) ||
    (base.constraints.maxItems ?? Infinity) <= length ||
    shape.parts.some(
      ({ unevaluatedItems }) =>
        unevaluatedItems && isNever(unevaluatedItems) && restSchemas.length === 0,
    );
  return { kind: 'tuple', items, ...(!isClosed && { rest: rest() }), ...base };
}
