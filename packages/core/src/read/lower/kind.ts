import { compact } from '../../base/ir/compact.ts';
import type { JsonType } from '../../base/ir/schema.ts';
import type { Type } from '../../base/ir/type.ts';
import { formatOfType } from '../schema/scalars.ts';
import { lowerArray } from './array.ts';
import { lowerObject } from './object.ts';
import { suggestionsOf } from './suggestions.ts';
import type { Subject, TypeLowering } from './types.ts';

export function lowerKind(subject: Subject, kind: JsonType, types: TypeLowering): Type {
  if (kind === 'object') return lowerObject(subject, types);
  if (kind === 'array') return lowerArray(subject, types);
  const format = subject.shape.parts.findLast((part) => part.format !== undefined)?.format;
  if (kind === 'string' && format === 'binary') return { kind: 'binary', ...subject.base };
  return {
    kind: 'scalar',
    scalar: kind,
    ...compact({ format: formatOfType(kind, format) }),
    ...suggestionsOf(subject.shape.parts, kind, types.set),
    ...subject.base,
  };
}
