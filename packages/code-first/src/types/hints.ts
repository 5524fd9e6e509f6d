// The checker forgets how a type was written: an alias of a primitive, the names within `Status | null`,
// and the order of a union. A hint is the node that the type was written with. It is only believed
// where the checker gives that node the same type, so a wrong one does no harm.
import type {
  Declaration,
  Node,
  Symbol,
  Type,
  TypeChecker,
  TypeNode,
  TypeParameterDeclaration,
} from 'typescript';
import { nameIn, symbolAt, typeDeclarationsOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';

export interface Hint {
  readonly node: TypeNode;
  readonly scope: Scope;
}

/** What each type parameter was given. */
export type Scope = ReadonlyMap<Symbol, Hint>;

export const NO_SCOPE: Scope = new Map();

export function hintOf(
  node: TypeNode | undefined,
  scope: Scope,
  checker: TypeChecker,
): Hint | undefined {
  if (!node) return undefined;
  if (
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isRestTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
  )
    return hintOf(node.type, scope, checker);
  const symbol = scope.size > 0 ? referredBy({ node, scope }, checker) : undefined;
  return (symbol && scope.get(symbol)) ?? { node, scope };
}

/** The type that a property, a parameter or an alias is written with. */
export function writtenType(declaration: Node | undefined): TypeNode | undefined {
  return (declaration as { type?: TypeNode } | undefined)?.type;
}

export function referredBy(hint: Hint | undefined, checker: TypeChecker): Symbol | undefined {
  const name = hint && nameIn(hint.node);
  return name && symbolAt(name, checker);
}

export function argumentsOf(hint: Hint | undefined, checker: TypeChecker): Hint[] {
  const { typeArguments = [] } = (hint?.node ?? {}) as { typeArguments?: readonly TypeNode[] };
  return typeArguments.flatMap((node) => hintOf(node, hint?.scope ?? NO_SCOPE, checker) ?? []);
}

export function parametersOf(
  declaration: Declaration | undefined,
): readonly TypeParameterDeclaration[] {
  const generic = declaration as { typeParameters?: TypeParameterDeclaration[] } | undefined;
  return generic?.typeParameters ?? [];
}

/** The hint for a declaration's own type: an alias's body, or the first base, with what all bases are given. */
export function hintOfDeclared(symbol: Symbol, checker: TypeChecker): Hint | undefined {
  const [first, ...others] = typeDeclarationsOf(symbol).flatMap(basesOf);
  const given = others.flatMap((base) => [
    ...scopeWithin({ node: base, scope: NO_SCOPE }, checker),
  ]);
  return hintOf(first, new Map(given), checker);
}

/** The scope inside the type that a hint refers to. It covers its bases, and what `Partial` and its kin are given. */
export function scopeWithin(hint: Hint | undefined, checker: TypeChecker): Scope {
  const scope = new Map(hint?.scope);
  const seen = new Set<Symbol>();
  function enter(from: Hint): void {
    const { node } = from;
    if (ts.isIntersectionTypeNode(node))
      for (const part of node.types) enter(hintOf(part, from.scope, checker) as Hint);
    const symbol = referredBy(from, checker);
    if (!symbol || seen.has(symbol)) return;
    seen.add(symbol);
    const given = argumentsOf(from, checker);
    const declarations = typeDeclarationsOf(symbol);
    for (const [index, parameter] of parametersOf(declarations[0]).entries()) {
      const argument = given[index] ?? hintOf(parameter.default, new Map(scope), checker);
      if (argument) scope.set(checker.getTypeAtLocation(parameter).symbol, argument);
    }
    const inner = new Map(scope);
    for (const base of declarations.flatMap(basesOf)) enter(hintOf(base, inner, checker) as Hint);
    if (given[0]) enter(given[0]);
  }
  if (hint) enter(hint);
  return scope;
}

function basesOf(declaration: Declaration): readonly TypeNode[] {
  if (ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
  return ts.isInterfaceDeclaration(declaration) || ts.isClassDeclaration(declaration)
    ? (declaration.heritageClauses ?? []).flatMap(({ types }) => types)
    : [];
}

/** The members of a written union. A generic alias is opened, as are `NonNullable` and its kin. */
export function alternativesOf(
  hint: Hint | undefined,
  checker: TypeChecker,
  depth: number = 0,
): Hint[] {
  if (!hint) return [];
  const { node, scope } = hint;
  if (ts.isUnionTypeNode(node))
    return node.types.flatMap((one) => alternativesOf(hintOf(one, scope, checker), checker, depth));
  const symbol =
    depth < 4 && argumentsOf(hint, checker).length > 0 ? referredBy(hint, checker) : undefined;
  if (!symbol) return [hint];
  const [first] = argumentsOf(hint, checker);
  const opened = bodyOf(first, checker);
  if (/^(NonNullable|Exclude|Extract|Awaited)$/.test(symbol.name))
    return [
      ...alternativesOf(first, checker, depth + 1),
      ...(opened && ts.isUnionTypeNode(opened.node)
        ? alternativesOf(opened, checker, depth + 1)
        : []),
    ];
  const body = bodyOf(hint, checker);
  // The body of `type Same<T> = T` is what it was given.
  const isOpen = body && (ts.isUnionTypeNode(body.node) || body.node === first?.node);
  return isOpen ? alternativesOf(body, checker, depth + 1) : [hint];
}

/** What the alias that a hint refers to stands for. */
export function bodyOf(hint: Hint | undefined, checker: TypeChecker): Hint | undefined {
  const alias = referredBy(hint, checker)?.declarations?.find(ts.isTypeAliasDeclaration);
  return (
    alias &&
    hintOf(alias.type, alias.typeParameters ? scopeWithin(hint, checker) : NO_SCOPE, checker)
  );
}

/** The hint for the items of an array or a stream. */
export function innerHint(hint: Hint | undefined, checker: TypeChecker): Hint | undefined {
  if (!hint) return undefined;
  if (ts.isArrayTypeNode(hint.node)) return hintOf(hint.node.elementType, hint.scope, checker);
  const [body, [first]] = [bodyOf(hint, checker), argumentsOf(hint, checker)];
  if (body && ts.isArrayTypeNode(body.node)) return innerHint(body, checker);
  // `Readonly<Email[]>` is given the array, and not its item.
  const isMapped = body && ts.isMappedTypeNode(body.node);
  return isMapped ? innerHint(first, checker) : first;
}

/** The hint for what a promise gives, also behind an alias or in `T | Promise<T>`. */
export function awaitedHint(hint: Hint | undefined, checker: TypeChecker): Hint | undefined {
  const promise = alternativesOf(hint, checker).find((one) =>
    typeOfHint(one, checker).getProperty('then'),
  );
  const body = bodyOf(promise, checker);
  return body ? awaitedHint(body, checker) : argumentsOf(promise, checker)[0];
}

export function typeOfHint({ node }: Hint, checker: TypeChecker): Type {
  return checker.getTypeFromTypeNode(node);
}
