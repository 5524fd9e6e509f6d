import type { ArrayExpression, ObjectExpression } from 'oxc-parser';
import { withEnding } from '../link/endings.ts';
import { specifierOf } from '../link/paths.ts';
import type { ImportEnding } from '../output/settings.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { applyInsertions, statementInsertion, type Insertion } from './insertions.ts';
import { outlineOf } from './outline.ts';

/** A name to import, and to add to a list in a class's decorator. Paths start from the project. */
export interface DecoratorItem {
  /** Of the file that has the class. */
  readonly path: string;
  readonly className: string;
  readonly list: string;
  readonly name: string;
  /** The file that exports it. */
  readonly from: string;
  readonly importEnding: ImportEnding | undefined;
}

/** The file's text with the item. Nothing, if it has no such list, or can't safely be given one. */
export async function addToDecorator(
  text: string,
  item: DecoratorItem,
): Promise<string | undefined> {
  const { path, className, list, name, from, importEnding } = item;
  const file = text.includes('\ufffd') ? undefined : await outlineOf(text);
  const options = file?.decoratorOf(className);
  const insertion = options && listInsertion(options, list, name, text);
  if (!file || !insertion || file.declared.has(name)) return undefined;
  const specifier = withEnding(specifierOf(path, from.replace(/\.ts$/, '')), importEnding);
  const statement = `import { ${name} } from ${stringLiteral(specifier)};`;
  return applyInsertions(text, [statementInsertion(statement, file), insertion]);
}

function listInsertion(
  options: ObjectExpression,
  key: string,
  name: string,
  text: string,
): Insertion | undefined {
  const { properties, start } = options;
  if (properties.some(({ type }) => type === 'SpreadElement')) return undefined;
  const property = properties.find(
    (one) =>
      one.type === 'Property' &&
      text.slice(one.key.start, one.key.end).replace(/['"]/g, '') === key,
  );
  if (property?.type === 'Property')
    return property.value.type === 'ArrayExpression'
      ? lastItem(property.value, name, text)
      : undefined;
  const gap = /^\s*/.exec(text.slice(start + 1))?.[0].replaceAll('\r', '') ?? '';
  return { at: start + 1, text: `${gap}${key}: [${name}],` };
}

/** It comes last, so that the app's own routes keep their place before the API's. */
function lastItem({ elements, start }: ArrayExpression, name: string, text: string): Insertion {
  const last = elements.at(-1);
  if (!last) return { at: start + 1, text: name };
  const gap = /\n[ \t]*$/.exec(text.slice(start, last.start))?.[0] ?? ' ';
  return { at: last.end, text: `,${gap}${name}` };
}
