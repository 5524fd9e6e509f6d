import type { TupleTypeReference, Type } from 'typescript';
import { has, isAbsence, isUnresolved, membersOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import type { Use } from './fields.ts';
import { bodyOf, hintOf, innerHint, typeOfHint, type Hint } from './hints.ts';
import { builtInName, bytesIn, itemOfArray, literalOfType, unbranded } from './kinds.ts';
import { readLiterals } from './literals.ts';
import { readObject } from './object.ts';
import { patternOf } from './patterns.ts';
import type { TypeReader } from './reader.ts';
import type { Schema } from './schema.ts';

const { TypeFlags, ElementFlags } = ts;

const IN_PLACE_OF: Readonly<Record<string, string>> = {
  Map: 'a Record',
  ReadonlyMap: 'a Record',
  Set: 'an array with @uniqueItems',
  ReadonlySet: 'an array with @uniqueItems',
  URL: 'a string with @format uri',
  Uint8Array: 'a File in a form, or a string with @format byte',
  Buffer: 'a File in a form, or a string with @format byte',
};

/** The schema of a type that is no union. */
export function readSingle(written: Use, reader: TypeReader): Schema {
  const { project } = reader;
  const { checker } = project;
  const type = unbranded(written.type, project);
  const use = { ...written, type };
  const native = (schema: Schema): Schema => (reader.natives.add(schema), schema);

  if (has(type, TypeFlags.Any)) return readAny(use, reader);
  if (has(type, TypeFlags.Unknown)) return {};
  if (has(type, TypeFlags.Null)) return { type: 'null' };
  if (literalOfType(type, project) !== undefined) return readLiterals([type], reader);
  if (has(type, TypeFlags.String)) return { type: 'string' };
  if (has(type, TypeFlags.StringLike)) return readPatterns(written.type);
  if (has(type, TypeFlags.Number)) return { type: 'number' };
  if (has(type, TypeFlags.BigInt)) return native({ type: 'integer', format: 'int64' });
  if (has(type, TypeFlags.NonPrimitive)) return { type: 'object', additionalProperties: true };
  if (checker.isTupleType(type)) return readTuple(use, reader);
  const item = itemOfArray(type, project);
  if (item)
    return { type: 'array', items: readItem(use, item, innerHint(use.hint, checker), reader) };

  const name = builtInName(type, project);
  if (name === 'Date') return native({ type: 'string', format: 'date-time' });
  if (bytesIn(type, project) === 'file') return { type: 'string', format: 'binary' };
  const isData =
    has(type, TypeFlags.Object | TypeFlags.Intersection) &&
    name === undefined &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0;
  if (isData) return readObject(use, reader);
  const other = IN_PLACE_OF[name ?? ''];
  return reader.refuse(
    use,
    `JSON can't carry ${checker.typeToString(type)}.${other ? ` Use ${other}.` : ''}`,
  );
}

/** Each side of an intersection of templates must match. */
function readPatterns(type: Type): Schema {
  const [first, ...others] = (type.isIntersection() ? type.types : [type])
    .filter((part) => has(part, TypeFlags.StringLike))
    .map((part) => ({ pattern: patternOf(part) }));
  return { type: 'string', ...first, ...(others.length > 0 && { allOf: others }) };
}

function readAny({ type, at }: Use, { project: { faults } }: TypeReader): Schema {
  if (!isUnresolved(type))
    faults.report('untyped-value', at, 'This has the type any, so nothing of it is checked.');
  // Where a name is missing, that has been said at its own place.
  else if (!faults.has('unresolved-type'))
    faults.report('unresolved-type', at, "The compiler can't work out this type.");
  return {};
}

function readItem(
  list: Use,
  type: Type,
  hint: Hint | undefined,
  reader: TypeReader,
  isOptional: boolean = false,
): Schema {
  const use = { ...list, type, hint, label: `${list.label} Item` };
  if (has(type, TypeFlags.Never)) return { not: {} };
  // A deep `Partial` adds `undefined` to the items of an array, which nobody means to send.
  const written = hint ? typeOfHint(hint, reader.project.checker) : type;
  if (!isOptional && [type, written].every((one) => membersOf(one).some(isAbsence)))
    return reader.refuse(use, "JSON can't carry undefined in an array. Use null.");
  return reader.read(use);
}

function readTuple(use: Use, reader: TypeReader): Schema {
  const { checker } = reader.project;
  const tuple = use.type as TupleTypeReference;
  const { elementFlags, minLength } = tuple.target;
  const written = bodyOf(use.hint, checker) ?? use.hint;
  const nodes = written && ts.isTupleTypeNode(written.node) ? written.node.elements : [];
  const rest = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
  if (rest !== -1 && rest < elementFlags.length - 1)
    return reader.refuse(use, 'A schema can have a rest element only at the end of a tuple.');

  const types = checker.getTypeArguments(tuple).slice(0, elementFlags.length);
  const items = types.map((type, index) => {
    const hint = written && hintOf(nodes[index], written.scope, checker);
    const isOptional = ((elementFlags[index] ?? 0) & ElementFlags.Optional) !== 0;
    return readItem(
      use,
      type,
      index === rest ? innerHint(hint, checker) : hint,
      reader,
      isOptional,
    );
  });
  const bounds = {
    ...(minLength > 0 && { minItems: minLength }),
    ...(rest === -1 && { maxItems: items.length }),
  };
  const others = rest === -1 ? undefined : items.pop();
  // `[T, ...T[]]` is how a list is said not to be empty.
  if (others && types.every((type) => type === types[0]))
    return { type: 'array', items: others, ...bounds };
  return {
    type: 'array',
    ...(items.length > 0 && { prefixItems: items }),
    items: others ?? false,
    ...bounds,
  };
}
