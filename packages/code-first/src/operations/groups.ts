import { camelCase, type DeclaredMethod } from '@gen/core';
import type { Node, Symbol } from 'typescript';
import { commentOf, tagNamed, type Comment } from '../comments/comment.ts';
import type { Project } from '../program/project.ts';
import { original, typeDeclarationsOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { fieldsOf, joined, type Field } from '../types/fields.ts';
import { hintOfDeclared, parametersOf, scopeWithin, type Scope } from '../types/hints.ts';
import { mentionsRoute, routeOf, type Route } from './route.ts';

/** An exported interface that has operations. */
export interface Group {
  readonly tag: string;
  readonly comment: Comment;
  readonly declarations: readonly Node[];
  readonly owner: DeclaredMethod['owner'];
  readonly methods: readonly Method[];
}

export interface Method extends Field {
  readonly route: Route;
  /** What the type parameters of a generic base, or of the method's alias, were given. */
  readonly scope: Scope;
}

/** What the entry file exports, in its order, by the name that it is exported under. */
export function exportsOf({ checker, entry }: Project): [string, Symbol][] {
  const module = checker.getSymbolAtLocation(entry);
  return (module ? checker.getExportsOfModule(module) : []).map((one) => [
    one.name,
    original(one, checker),
  ]);
}

export function groupsOf(project: Project): Group[] {
  const all = exportsOf(project).flatMap(([name, symbol]) => groupOf(name, symbol, project) ?? []);
  // An interface that others only build on, as in `Api extends Pets, Orders`, has its methods once.
  const taken = new Set<Node>();
  const groups = all.flatMap((group) => {
    const methods = group.methods.filter(({ at }) => !taken.has(at));
    for (const { at } of methods) taken.add(at);
    return methods.length > 0 ? [{ ...group, methods }] : [];
  });
  for (const statement of project.entry.statements.filter(ts.isInterfaceDeclaration))
    for (const member of statement.members.filter(ts.isMethodSignature))
      if (
        !taken.has(member) &&
        !project.faults.has('invalid-route') &&
        mentionsRoute(commentOf(member)) &&
        !tagNamed(commentOf(member), 'ignore')
      )
        project.faults.report(
          'not-an-operation',
          member,
          `${member.name.getText()} is no operation.`,
        );
  return groups;
}

function groupOf(name: string, symbol: Symbol, project: Project): Group | undefined {
  const { checker, faults, entry } = project;
  const declarations = typeDeclarationsOf(symbol);
  const [at] = declarations;
  const type = at && checker.getDeclaredTypeOfSymbol(symbol);
  const isCallable = (one: Symbol): boolean =>
    checker.getNonNullableType(checker.getTypeOfSymbol(one)).getCallSignatures().length > 0;
  if (
    !at ||
    !type ||
    !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) ||
    checker.isArrayLikeType(type)
  )
    return undefined;
  const members = checker.getPropertiesOfType(type);
  if (!members.some(isCallable)) return undefined;

  const hint = hintOfDeclared(symbol, checker);
  const inherited = scopeWithin(hint, checker);
  const scopeOf = (field: Field): Scope =>
    field.symbol.flags & ts.SymbolFlags.Method
      ? inherited
      : new Map([...inherited, ...scopeWithin(field.hint, checker)]);
  const fields = fieldsOf({ type, hint, at, label: '' }, project).filter((one) =>
    isCallable(one.symbol),
  );
  const routes = fields.map((field) => routeOf(field.comment, field.at, project));
  const methods = fields.flatMap((field, index) =>
    routes[index] ? [{ ...field, route: routes[index], scope: scopeOf(field) }] : [],
  );
  if (methods.length === 0) return undefined;
  for (const field of fields.filter((one, index) => !routes[index] && !mentionsRoute(one.comment)))
    faults.report('not-an-operation', field.at, `${field.name} is no operation.`);

  const comment = joined(declarations.map(commentOf));
  const own = name === 'default' ? (ts.getNameOfDeclaration(at)?.getText() ?? name) : name;
  return {
    tag: tagNamed(comment, 'tag')?.text || camelCase(own.replace(/(?<=.)Handlers$/, '')),
    comment,
    declarations,
    owner: {
      file: entry.fileName,
      name,
      members: members.length,
      takesContext: parametersOf(at).length > 0,
    },
    methods,
  };
}
