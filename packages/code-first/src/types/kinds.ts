import type { LiteralType, Type, TypeReference } from 'typescript';
import type { Kind } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { has, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import type { Literal } from './schema.ts';

const { TypeFlags } = ts;
const PRIMITIVE =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;

/** The name of a type that comes with JavaScript, the web or Node, and not from the user. */
export function builtInName(type: Type, project: Project): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)))
    return undefined;
  const isBuiltIn = symbol.declarations?.some(
    (node) => project.isBuiltIn(node) || node.getSourceFile().fileName.includes('/@types/node/'),
  );
  return isBuiltIn ? symbol.name : undefined;
}

/** A brand, as in `string & { __brand: 'Id' }`, is nothing on the wire. */
export function unbranded(type: Type, project: Project): Type {
  if (!type.isIntersection()) return type;
  const { checker } = project;
  const core = type.types.find(
    (part) =>
      has(part, PRIMITIVE) ||
      checker.isArrayType(part) ||
      checker.isTupleType(part) ||
      builtInName(part, project) === 'Date',
  );
  return core ?? type;
}

export function literalOfType(type: Type, { checker }: Project): Literal | undefined {
  if (has(type, TypeFlags.BooleanLiteral)) return checker.typeToString(type) === 'true';
  if (!has(type, TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BigIntLiteral))
    return undefined;
  const { value } = type as LiteralType;
  return typeof value === 'object'
    ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`)
    : value;
}

/** What a type that is no union is on the wire. Nothing, where it may be anything. */
export function kindOf(written: Type, project: Project): Kind | undefined {
  const type = unbranded(written, project);
  if (has(type, TypeFlags.Any | TypeFlags.Unknown)) return undefined;
  if (has(type, TypeFlags.StringLike)) return 'string';
  if (has(type, TypeFlags.NumberLike | TypeFlags.BigIntLike)) return 'number';
  if (has(type, TypeFlags.BooleanLike)) return 'boolean';
  if (has(type, TypeFlags.Null)) return 'null';
  if (itemOfArray(type, project) || project.checker.isTupleType(type)) return 'array';
  if (builtInName(type, project) === 'Date') return 'string';
  return bytesIn(type, project) ? 'binary' : 'object';
}

/** The item of an array, or of an interface that extends one. */
export function itemOfArray(type: Type, { checker }: Project): Type | undefined {
  if (checker.isArrayType(type)) return checker.getTypeArguments(type as TypeReference)[0];
  if (!has(type, TypeFlags.Object) || checker.isTupleType(type)) return undefined;
  const item = type.getNumberIndexType();
  return item && checker.isArrayLikeType(type) ? item : undefined;
}

/** What an `AsyncIterable` gives. */
export function itemOfStream(type: Type, project: Project): Type | undefined {
  return /^(AsyncIterable(Iterator)?|AsyncGenerator|ReadableStream)$/.test(
    builtInName(type, project) ?? '',
  )
    ? project.checker.getTypeArguments(type as TypeReference)[0]
    : undefined;
}

/** How a type holds bytes, if it does. */
export function bytesIn(type: Type, project: Project): 'file' | 'bytes' | 'stream' | undefined {
  const name = builtInName(type, project);
  if (name === 'File' || name === 'Blob') return 'file';
  if (name === 'Uint8Array' || name === 'Buffer') return 'bytes';
  const item = itemOfStream(type, project);
  const isOfBytes =
    item &&
    ((name === 'ReadableStream' && has(item, TypeFlags.Any)) ||
      presentIn(item).some((one) => bytesIn(one, project) === 'bytes'));
  return isOfBytes ? 'stream' : undefined;
}
