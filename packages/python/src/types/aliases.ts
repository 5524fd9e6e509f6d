import { referencesIn, type Discriminator, type Type } from '@gen/core';
import { docstring, textOf } from '../syntax/docstring.ts';
import { INDENT, listing, statement, WIDTH } from '../syntax/layout.ts';
import { keywords, literal, stringLiteral } from '../syntax/literal.ts';
import type { Declared } from './catalog.ts';
import type { ModelFile } from './model-file.ts';

/** A name for any type that is no class. Null is left to the places that use it. */
export function declareAlias(declared: Declared, type: Type, target: ModelFile): void {
  const { file, printer, quoter } = target;
  const printing = referencesIn(type).length > 0 ? quoter : printer;
  const alternatives = printing.alternatives({ ...type, nullable: false }, declared);
  if (printing === quoter) {
    const whole = quoter.union(alternatives);
    const isPlain = alternatives.every((one) => typeof one === 'string' && !one.includes('|'));
    addLate(declared, quoted(isPlain ? whole.split(' | ') : [whole]), target);
    return;
  }
  const code = `${declared.name}: ${file.use('typing', 'TypeAlias')} = ${printer.union(alternatives)}`;
  file.add(withDocs(statement(code), declared));
}

/** A union of names. With a discriminator, a response may also be what a newer server has added. */
export function declareUnion(
  declared: Declared,
  members: readonly Declared[],
  discriminator: Discriminator | undefined,
  target: ModelFile,
): void {
  const { file } = target;
  const names = members.map((member) => target.mention(member));
  if (!discriminator) return addLate(declared, quoted(names), target);
  const { property, cases } = discriminator;
  const fallback = cases.findIndex((one) => one.fallback);
  if (fallback < 0) names.push(file.use('._runtime.values.model', 'UnknownVariant'));
  const settings = [
    stringLiteral(property),
    ...cases.map(({ values }) => literal(values)),
    ...keywords({ fallback: fallback >= 0 && String(fallback) }),
  ];
  const mark = `${file.use('._runtime.values.marks', 'Discriminator')}(${settings.join(', ')})`;
  addLate(declared, `${file.use('typing', 'Annotated')}[${quoted(names, 2)}, ${mark}]`, target);
}

/** What `type X = …` is from Python 3.12 on: its names are looked up only when it is used. */
function addLate(declared: Declared, value: string, { file }: ModelFile): void {
  const opening = `${declared.name} = ${file.use('typing_extensions', 'TypeAliasType')}(`;
  file.add(withDocs(listing(opening, [stringLiteral(declared.name), value], ')'), declared));
}

function quoted(alternatives: readonly string[], depth: number = 1): string {
  const line = `"${alternatives.join(' | ')}"`;
  const indent = INDENT.repeat(depth);
  if (alternatives.length === 1 || indent.length + line.length < WIDTH) return line;
  return `"""(\n${indent}${INDENT}${alternatives.join(`\n${indent}${INDENT}| `)}\n${indent})"""`;
}

function withDocs(code: string, { type, remark }: Declared): string {
  const text = [textOf(type.docs), remark].filter(Boolean).join('\n\n');
  return [code, docstring(text, 0)].filter(Boolean).join('\n');
}
