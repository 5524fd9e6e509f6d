import type { Node } from 'typescript';
import type { Project } from '../program/project.ts';
import { ts } from '../program/typescript.ts';
import { commentAt, rangesBefore } from './comment.ts';
import { refuseTag } from './tags.ts';
import { CONSTRAINTS } from './vocabulary.ts';

/** Reports each constraint within an interface or an alias that stands where no comment is read. */
export function checkStrayTags(declaration: Node, project: Project): void {
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isTypeAliasDeclaration(declaration)) return;
  const file = declaration.getSourceFile();
  const start = declaration.getStart(file);
  const found = [...file.text.slice(start, declaration.end).matchAll(/(?<!\*)\/\*\*[^]*?\*\//g)];
  if (found.length === 0) return;

  const read = new Set<number | undefined>();
  const visit = (node: Node): void => {
    if (ts.isTypeElement(node)) read.add(rangesBefore(node).at(-1)?.end);
    ts.forEachChild(node, visit);
  };
  visit(declaration);
  for (const { 0: text, index } of found) {
    const [pos, end] = [start + index, start + index + text.length];
    const isCommentedOut = /^\s*\/\//.test(
      file.text.slice(pos - file.getLineAndCharacterOfPosition(pos).character, pos),
    );
    if (read.has(end) || isCommentedOut) continue;
    for (const tag of commentAt(file, { pos, end }).tags.filter(({ name }) =>
      CONSTRAINTS.has(name),
    ))
      refuseTag(tag, 'is read only from the comment right before a property or a type', project);
  }
}
