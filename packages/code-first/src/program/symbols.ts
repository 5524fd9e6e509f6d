import type { Declaration, Node, Symbol, Type, TypeChecker } from 'typescript';
import { ts } from './typescript.ts';

/** What a name stands for, behind any imports. It has no declaration if it can't be resolved. */
export function symbolAt(name: Node, checker: TypeChecker): Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && original(symbol, checker);
}

export function original(symbol: Symbol, checker: TypeChecker): Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name in a reference to a type. */
export function nameIn(node: Node): Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

/** A value may have the same name, as that of an enum made with `as const` has. */
export function typeDeclarationsOf(symbol: Symbol | undefined): Declaration[] {
  return (symbol?.declarations ?? []).filter(
    (node) =>
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isEnumDeclaration(node) ||
      ts.isClassDeclaration(node),
  );
}

/** Where a property was written. The compiler's API forgets that for a mapped type that renames its keys. */
export function declarationsOf(property: Symbol): readonly Declaration[] {
  if (property.declarations?.length) return property.declarations;
  const origin = (property as { links?: { syntheticOrigin?: Symbol } }).links?.syntheticOrigin;
  return origin ? declarationsOf(origin) : [];
}

export function has(type: Type, flags: number): boolean {
  return (type.flags & flags) !== 0;
}

export function membersOf(type: Type): readonly Type[] {
  if (type.isUnion()) return type.types.filter((member) => !isImpossible(member));
  return has(type, ts.TypeFlags.Never) ? [] : [type];
}

/** The checker keeps `{ kind: 'a' } & { kind: 'b' }` as it is, and only shows it to be `never` by giving it no property. */
export function isImpossible(type: Type): boolean {
  return (
    type.isIntersection() &&
    type.getProperties().length === 0 &&
    type.types.some((part) => has(part, ts.TypeFlags.Object) && part.getProperties().length > 0)
  );
}

export function isAbsence(type: Type): boolean {
  return has(type, ts.TypeFlags.Undefined | ts.TypeFlags.Void);
}

/** The members that are a value on the wire. */
export function presentIn(type: Type): Type[] {
  return membersOf(type).filter((member) => !isAbsence(member));
}

/** Whether it stands for a type that the compiler could not find, and not for a written `any`. */
export function isUnresolved(type: Type): boolean {
  return (
    has(type, ts.TypeFlags.Any) && (type as { intrinsicName?: string }).intrinsicName !== 'any'
  );
}
