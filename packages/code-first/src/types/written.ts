// What only a hint knows of a type: the checker sees `string` in `Email`, in `Pet['name']` and in `Email | Uuid`.
import type { Type } from 'typescript';
import type { Comment } from '../comments/comment.ts';
import type { Project } from '../program/project.ts';
import { has, isUnresolved, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { annotate } from './annotate.ts';
import { fieldOf, type Use } from './fields.ts';
import {
  alternativesOf,
  bodyOf,
  hintOf,
  referredBy,
  scopeWithin,
  typeOfHint,
  type Hint,
} from './hints.ts';
import { unbranded } from './kinds.ts';
import { declaredBy } from './names.ts';
import type { TypeReader } from './reader.ts';
import { anyOf, orNull, type Schema } from './schema.ts';

const { TypeFlags } = ts;

/** Nothing, where the hint adds nothing to the type. */
export function readWritten(use: Use, reader: TypeReader): Schema | undefined {
  const { project } = reader;
  const { checker } = project;
  if (!use.hint) return undefined;
  const alternatives = alternativesOf(use.hint, checker);
  const merged = readMerged(use, alternatives, reader);
  if (merged) return merged;

  // Of a written union, one member may be all that is left.
  const [only, ...others] = alternatives.filter((one) =>
    isSame(typeOfHint(one, checker), use.type),
  );
  const symbol = declaredBy(others.length === 0 ? only : undefined, presentIn(use.type), project);
  if (symbol) return reader.refer(symbol, use.at);
  const hint = alternatives.length === 1 ? alternatives[0] : only;
  return hint && (readIndexed(use, hint, reader) ?? readBranded(use, hint, reader));
}

function isSame(one: Type, other: Type): boolean {
  const [left, right] = [presentIn(one), presentIn(other)];
  return left.length === right.length && left.every((member) => right.includes(member));
}

/** A union whose members the checker has merged into one primitive, as those of `Email | 'none'`. */
function readMerged(
  use: Use,
  alternatives: readonly Hint[],
  reader: TypeReader,
): Schema | undefined {
  const { project } = reader;
  const { checker } = project;
  if (alternatives.length < 2) return undefined;
  const members = presentIn(use.type);
  const parts = alternatives
    .map((hint) => {
      const type = typeOfHint(hint, checker);
      const within = presentIn(type).map((one) =>
        members.includes(one) ? one : primitiveOf(one, project),
      );
      return { ...use, type, hint, within };
    })
    .filter(({ within }) => within.length > 0);
  const isMerged = members.some(
    (member) =>
      has(member, TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt) &&
      parts.filter(({ within }) => within.includes(member)).length > 1,
  );
  const covered = new Set(parts.flatMap(({ within }) => within));
  if (!isMerged || covered.size !== members.length || !members.every((one) => covered.has(one)))
    return undefined;

  // A plain `string` takes in all other strings, and an alias may be written twice.
  const keyOf = ({ hint, type }: Use): unknown =>
    declaredBy(hint, presentIn(type), project) ?? (hint && ts.isToken(hint.node) ? type : hint);
  const distinct = new Map(parts.map((part) => [keyOf(part), part]));
  const kept = [...distinct]
    .filter(([key, { within }]) => !within.every((one) => one !== key && distinct.has(one)))
    .map(([, part]) => part);
  const values = kept.filter(({ type }) => !has(type, TypeFlags.Null));
  const schema = anyOf(values.map((part) => reader.read(part)));
  return values.length < kept.length ? orNull(schema) : schema;
}

function primitiveOf(type: Type, { checker }: Project): Type {
  if (has(type, TypeFlags.StringLike)) return checker.getStringType();
  if (has(type, TypeFlags.NumberLike)) return checker.getNumberType();
  return has(type, TypeFlags.BigIntLike) ? checker.getBigIntType() : type;
}

/** `Pet['id']` has the tags of that property. */
function readIndexed(use: Use, { node, scope }: Hint, reader: TypeReader): Schema | undefined {
  const { project } = reader;
  const { checker } = project;
  // The compiler gives up on properties that are defined by each other, and their hints lead in a circle.
  if (!ts.isIndexedAccessTypeNode(node) || isUnresolved(use.type)) return undefined;
  const [owner, key] = [node.objectType, node.indexType].map((one) =>
    hintOf(one, scope, checker),
  ) as [Hint, Hint];
  const name = typeOfHint(key, checker);
  const type = checker.getNonNullableType(typeOfHint(owner, checker));
  const property = name.isStringLiteral() && checker.getPropertyOfType(type, name.value);
  if (!property) return undefined;
  const from = { ...use, type, hint: owner };
  const field = fieldOf(property, from, scopeWithin(owner, checker), project);
  const [first = use.type] = presentIn(use.type);
  if (!isSame(field.type, use.type) || field.hint?.node === node || has(first, TypeFlags.Object))
    return undefined;
  return annotate(reader.read(field), { ...field, comment: withoutAccess(field.comment) }, reader);
}

/** Being read only, or having a default, is the property's and not its type's. */
function withoutAccess({ prose, tags }: Comment): Comment {
  return {
    prose,
    tags: tags.filter(({ name }) => !/^(readOnly|writeOnly|default(Value)?)$/.test(name)),
  };
}

/** `Email & Brand`, also behind a generic alias, is an `Email`. */
function readBranded(use: Use, hint: Hint, reader: TypeReader): Schema | undefined {
  const { project } = reader;
  const { checker } = project;
  const [only, ...others] = presentIn(use.type);
  const core = only && others.length === 0 ? unbranded(only, project) : only;
  if (!core || core === only) return undefined;
  const { node, scope } = (referredBy(hint, checker) && bodyOf(hint, checker)) ?? hint;
  const symbol = (ts.isIntersectionTypeNode(node) ? node.types : [])
    .map((part) => declaredBy(hintOf(part, scope, checker), [core], project))
    .find(Boolean);
  return symbol && reader.refer(symbol, use.at);
}
