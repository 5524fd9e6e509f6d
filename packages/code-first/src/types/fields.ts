import type { Declaration, Node, Symbol, Type, TypeNode } from 'typescript';
import { commentOf, NO_COMMENT, tagNamed, type Comment } from '../comments/comment.ts';
import type { Project } from '../program/project.ts';
import { declarationsOf, isAbsence, membersOf, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import {
  argumentsOf,
  hintOf,
  scopeWithin,
  typeOfHint,
  writtenType,
  type Hint,
  type Scope,
} from './hints.ts';

/** A type, where it is used. */
export interface Use {
  readonly type: Type;
  readonly hint: Hint | undefined;
  /** Where its faults are reported: the nearest node of the user's own. */
  readonly at: Node;
  /** What to call it after, should it need a name. */
  readonly label: string;
}

export interface Field extends Use {
  readonly name: string;
  readonly symbol: Symbol;
  readonly isOptional: boolean;
  readonly comment: Comment;
  /** Whether its comment was written for another type, which a generic or a mapped type has changed. */
  readonly isDerived: boolean;
}

/** The properties of an object, less those with `@ignore`, and those that a symbol names. */
export function fieldsOf(owner: Use, project: Project): Field[] {
  const scope = scopeWithin(owner.hint, project.checker);
  return project.checker
    .getPropertiesOfType(owner.type)
    .filter(({ escapedName }) => !String(escapedName).startsWith('__@'))
    .map((symbol) => fieldOf(symbol, owner, scope, project))
    .filter(({ comment }) => !tagNamed(comment, 'ignore'));
}

export function fieldOf(symbol: Symbol, owner: Use, scope: Scope, project: Project): Field {
  const { checker } = project;
  const declarations = declarationsOf(symbol);
  const [first] = declarations;
  const type = checker.getTypeOfSymbol(symbol);
  const at = first && project.isOwn(first) ? first : owner.at;
  const { name } = symbol;
  return {
    name,
    symbol,
    type,
    at,
    hint: hintOf(first ? narrowestOf(declarations) : templateOf(owner, project), scope, checker),
    label: `${owner.label} ${name}`,
    isOptional: (symbol.flags & ts.SymbolFlags.Optional) !== 0 || membersOf(type).some(isAbsence),
    comment: joined(declarations.map(commentOf)),
    isDerived: declarations.some((one) => !isDeclaredAs(one, type, project)),
  };
}

/** Where one side of an intersection says `string` and the other `Email`, both hold. */
function narrowestOf(declarations: readonly Declaration[]): TypeNode | undefined {
  const nodes = declarations.flatMap((one) => writtenType(one) ?? []);
  return nodes.find((node) => !ts.isToken(node)) ?? nodes[0];
}

/** What a mapped type says that its values are. `Partial` and its kin leave that to the type that they are given. */
export function templateOf(
  { type, hint }: Pick<Use, 'type' | 'hint'>,
  project: Project,
): TypeNode | undefined {
  const { checker } = project;
  // An interface may extend a mapped type.
  const mapped =
    hint && ts.isExpressionWithTypeArguments(hint.node) ? typeOfHint(hint, checker) : type;
  const template = mapped.getSymbol()?.declarations?.find(ts.isMappedTypeNode)?.type;
  const [given] =
    template && ts.isIndexedAccessTypeNode(template) ? argumentsOf(hint, checker) : [];
  return given ? templateOf({ type: typeOfHint(given, checker), hint: given }, project) : template;
}

function isDeclaredAs(declaration: Declaration, type: Type, { checker }: Project): boolean {
  const node = writtenType(declaration);
  const declared = node
    ? checker.getTypeFromTypeNode(node)
    : checker.getTypeAtLocation(declaration);
  if (declared === type) return true;
  const [one, other] = [presentIn(declared), presentIn(type)];
  return one.length === other.length && one.every((member) => other.includes(member));
}

/** Each side of an intersection, and each part of an interface, may have a comment. */
export function joined(comments: readonly Comment[]): Comment {
  if (comments.length < 2) return comments[0] ?? NO_COMMENT;
  return {
    prose: comments.findLast(({ prose }) => prose !== '')?.prose ?? '',
    tags: comments.flatMap(({ tags }) => tags),
  };
}
