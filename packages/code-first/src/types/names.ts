import { pascalCase, type DeclaredName } from '@gen/core';
import type { Declaration, Symbol, Type, TypeNode, TypeReference } from 'typescript';
import { commentOf, tagNamed } from '../comments/comment.ts';
import { wordOf } from '../comments/tags.ts';
import type { Project } from '../program/project.ts';
import { has, original, presentIn, typeDeclarationsOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import {
  argumentsOf,
  hintOf,
  innerHint,
  parametersOf,
  referredBy,
  typeOfHint,
  type Hint,
} from './hints.ts';
import { builtInName, itemOfArray, literalOfType } from './kinds.ts';

const DEEPEST_ARGUMENT = 8;

/** A type's arguments nest without end, as those of `Nest<T> { next: Nest<T[]> }` do. */
export class Endless extends Error {}

/** The declaration with no type parameters that a hint names, if these members are all of its type. */
export function declaredBy(
  hint: Hint | undefined,
  members: readonly Type[],
  project: Project,
): Symbol | undefined {
  const symbol = referredBy(hint, project.checker);
  if (!hint || !symbol || !isPlainDeclaration(symbol, project)) return undefined;
  const own = presentIn(typeOfHint(hint, project.checker));
  return own.length > 0 && own.every((one) => members.includes(one)) ? symbol : undefined;
}

export function isPlainDeclaration(symbol: Symbol, project: Project): boolean {
  const [declaration] = typeDeclarationsOf(symbol);
  return (
    declaration !== undefined &&
    parametersOf(declaration).length === 0 &&
    !project.isBuiltIn(declaration) &&
    builtInName(project.checker.getDeclaredTypeOfSymbol(symbol), project) !== symbol.name
  );
}

/** The declaration that the checker itself knows a type by. A utility type, such as `Partial`, is none. */
export function symbolOf(type: Type, project: Project): Symbol | undefined {
  const { aliasSymbol } = type;
  const [alias] = typeDeclarationsOf(aliasSymbol);
  if (alias && !project.isBuiltIn(alias) && (parametersOf(alias).length === 0 || isModel(alias)))
    return aliasSymbol;
  const symbol = type.getSymbol();
  const isNamed =
    typeDeclarationsOf(symbol).length > 0 &&
    builtInName(type, project) === undefined &&
    // The type of an enum's or a class's own value has its symbol too.
    (!has(type, ts.TypeFlags.Object) ||
      ((type as TypeReference).objectFlags & ts.ObjectFlags.Anonymous) === 0);
  return isNamed ? symbol : undefined;
}

function isModel(declaration: Declaration): boolean {
  const hasShape = (node: TypeNode): boolean =>
    ts.isTypeLiteralNode(node)
      ? node.members.length > 0
      : ts.isParenthesizedTypeNode(node)
        ? hasShape(node.type)
        : (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) &&
          node.types.some(hasShape);
  return ts.isTypeAliasDeclaration(declaration) && hasShape(declaration.type);
}

export function nameOfSymbol(symbol: Symbol, project: Project): string {
  const [declaration] = typeDeclarationsOf(symbol);
  const tagged = declaration && wordOf(tagNamed(commentOf(declaration), 'name'), project);
  return tagged ?? (declaration && ts.getNameOfDeclaration(declaration)?.getText()) ?? symbol.name;
}

/** Names a type as people would: `Page<Pet>` is `PetPage`, and `Pet[]` is `PetList`. Empty where it has no name. */
export function nameOf(
  type: Type,
  hint: Hint | undefined,
  project: Project,
  depth: number = 0,
): string {
  if (depth > DEEPEST_ARGUMENT) throw new Endless();
  const { checker } = project;
  const inner = (one: Type, own?: Hint): string => nameOf(one, own, project, depth + 1);
  const members = presentIn(type);
  const written = declaredBy(hint, members, project);
  if (written && members.length === presentIn(checker.getDeclaredTypeOfSymbol(written)).length)
    return nameOfSymbol(written, project);
  const parts = namesOfParts(hint, project, inner);
  if (parts) return parts;
  const item = itemOfArray(type, project);
  if (item && !symbolOf(type, project)) return `${inner(item, innerHint(hint, checker))}List`;

  const symbol = symbolOf(type, project) ?? type.aliasSymbol;
  if (symbol) {
    const given = referredBy(hint, checker) === symbol ? argumentsOf(hint, checker) : undefined;
    const names = argumentTypesOf(type, symbol, project)
      .slice(0, given?.length)
      .map((one, index) =>
        literalOfType(presentIn(one)[0] ?? one, project) !== undefined &&
        index > 0 &&
        !one.aliasSymbol
          ? ''
          : inner(one, given?.[index]),
      );
    const own = nameOfSymbol(symbol, project);
    if (/^(Pick|Omit|Readonly)$/.test(own)) return names[0] ?? '';
    return /^(Partial|Required)$/.test(own) ? own + names.join('') : names.join('') + own;
  }
  const literal = literalOfType(type, project);
  if (literal !== undefined) return pascalCase(String(literal));
  if (has(type, ts.TypeFlags.Boolean)) return 'Boolean';
  if (type.isUnion())
    return members.length > 3
      ? ''
      : members
          .toSorted((a, b) => Number(has(a, ts.TypeFlags.Null)) - Number(has(b, ts.TypeFlags.Null)))
          .map((one) => inner(one))
          .filter(Boolean)
          .join('Or');
  if (type.isIntersection()) return type.types.map((one) => inner(one)).join('');
  if (checker.isTupleType(type))
    return `${checker
      .getTypeArguments(type as TypeReference)
      .map((one) => inner(one))
      .join('')}Tuple`;
  return (
    builtInName(type, project) ??
    (has(type, ts.TypeFlags.Object) ? '' : pascalCase(checker.typeToString(type)))
  );
}

/** `Email | null` and `Pet['id']` need names of their own, as their schemas are not those of `string | null` and `number`. */
function namesOfParts(
  hint: Hint | undefined,
  { checker }: Project,
  nameOfPart: (type: Type, hint: Hint) => string,
): string | undefined {
  if (!hint) return undefined;
  const { node, scope } = hint;
  const namesOf = (nodes: readonly TypeNode[]): string[] =>
    nodes
      .map((one) => hintOf(one, scope, checker) as Hint)
      .filter((one) => presentIn(typeOfHint(one, checker)).length > 0)
      .map((one) => nameOfPart(typeOfHint(one, checker), one));
  const isPrimitive = presentIn(typeOfHint(hint, checker)).some((one) =>
    has(one, ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt),
  );
  if (!isPrimitive) return undefined;
  if (ts.isUnionTypeNode(node)) return namesOf(node.types).filter(Boolean).join('Or');
  return ts.isIndexedAccessTypeNode(node)
    ? namesOf([node.objectType, node.indexType]).join('')
    : undefined;
}

function argumentTypesOf(type: Type, symbol: Symbol, { checker }: Project): readonly Type[] {
  if (symbol === type.aliasSymbol) return type.aliasTypeArguments ?? [];
  const count = parametersOf(typeDeclarationsOf(symbol)[0]).length;
  return count === 0 ? [] : checker.getTypeArguments(type as TypeReference).slice(0, count);
}

/** How other code imports a type of the user's, if it can. */
export function exportOf(symbol: Symbol, project: Project): DeclaredName | undefined {
  const { checker } = project;
  const file = typeDeclarationsOf(symbol)[0]?.getSourceFile();
  const module = file && project.isOwn(file) ? checker.getSymbolAtLocation(file) : undefined;
  const exported = module && checker.tryGetMemberInModuleExports(symbol.name, module);
  return file && exported && symbol.name !== 'default' && original(exported, checker) === symbol
    ? { file: file.fileName, name: symbol.name }
    : undefined;
}
