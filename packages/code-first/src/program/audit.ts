import type { Declaration, Node, TypeReferenceNode } from 'typescript';
import type { Project } from './project.ts';
import { membersOf, nameIn, symbolAt, typeDeclarationsOf } from './symbols.ts';
import { ts } from './typescript.ts';

const VALIDATORS = /\/node_modules\/(zod|valibot|arktype)\//;

/**
 * Reports the names that can't be resolved, in the declarations and in all that they refer to. The
 * checker would not tell: it takes a missing base for an empty one. Checking whole files would cost
 * more, and would refuse them for faults that have no bearing on the API. It returns the declarations
 * that it has reached.
 */
export function audit(roots: readonly Node[], project: Project): ReadonlySet<Node> {
  const { checker, faults, entry } = project;
  const waiting = new Set(roots);

  function visit(node: Node): void {
    if (ts.isBlock(node) || ts.isDecorator(node)) return;
    const name = ts.isTypeQueryNode(node) ? node.exprName : nameIn(node);
    if (name && name.getText() !== 'const') follow(name, node);
    // An operation's context, and what the server adds to its request, are no part of the API.
    if (ts.isParameter(node) && node.parent.parameters.indexOf(node) > 0) return;
    ts.forEachChild(node, visit);
  }

  function follow(name: Node, reference: Node): void {
    const symbol = symbolAt(name, checker);
    const [declaration] = symbol?.declarations ?? [];
    if (!symbol || !declaration) return reportMissing(name, project);
    const library = VALIDATORS.exec(declaration.getSourceFile().fileName)?.[1];
    if (library !== undefined)
      faults.report(
        'unread-constraints',
        reference,
        `The shape of this ${library} type is read, but its constraints are not: that would run your code.`,
      );
    if (symbol.name === 'Pick' && project.isBuiltIn(declaration))
      checkPicked(reference as TypeReferenceNode, project);
    for (const one of typeDeclarationsOf(symbol)) if (project.isOwn(one)) waiting.add(one);
  }

  for (const statement of entry.statements) {
    const module =
      (ts.isImportDeclaration(statement) && statement.importClause) ||
      ts.isExportDeclaration(statement)
        ? statement.moduleSpecifier
        : undefined;
    if (module && !checker.getSymbolAtLocation(module)) reportModule(module, project);
  }
  for (const node of waiting) visit(node);
  return waiting;
}

function reportMissing(name: Node, project: Project): void {
  const { checker, faults } = project;
  const first = name.getFirstToken() ?? name;
  const [imported] = checker.getSymbolAtLocation(first)?.declarations ?? ([] as Declaration[]);
  const module = ts.findAncestor(imported, ts.isImportDeclaration)?.moduleSpecifier;
  if (module && !checker.getSymbolAtLocation(module)) reportModule(module, project);
  else
    faults.report(
      'unresolved-type',
      name,
      `There is no type ${name.getText()}${module ? ` in ${module.getText()}` : ''}.`,
    );
}

function reportModule(module: Node, { faults }: Project): void {
  faults.report('unresolved-type', module, `The import of ${module.getText()} can't be resolved.`);
}

/** A key that is not there would be a property of any value. */
function checkPicked(
  { typeArguments = [] as never }: TypeReferenceNode,
  { checker, faults }: Project,
): void {
  const [from, keys] = typeArguments;
  if (!from || !keys) return;
  const source = checker.getTypeFromTypeNode(from);
  if (!(source.flags & ts.TypeFlags.Object) || source.getStringIndexType()) return;
  for (const key of membersOf(checker.getTypeFromTypeNode(keys)))
    if (key.isStringLiteral() && !checker.getPropertyOfType(source, key.value))
      faults.report('unresolved-type', keys, `${from.getText()} has no property "${key.value}".`);
}
