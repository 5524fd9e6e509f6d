// Everything here only adds text, in the manner of the file that it goes into.
import type { ImportDeclaration, Span } from 'oxc-parser';
import type { Block, Member, Outline } from './outline.ts';

export interface Insertion {
  readonly at: number;
  readonly text: string;
}

export function applyInsertions(text: string, insertions: readonly Insertion[]): string {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  let result = '';
  let from = 0;
  for (const { at, text: added } of insertions.toSorted((a, b) => a.at - b.at)) {
    result += text.slice(from, at) + added.replaceAll('\n', lineEnd);
    from = at;
  }
  return result + text.slice(from);
}

/** A member with its doc comment, and without the indentation of its block. */
export function sourceOf(member: Span, { text, comments }: Outline): string {
  const comment = comments.find(
    ({ start, end }) =>
      text.startsWith('/**', start) &&
      end <= member.start &&
      text.slice(end, member.start).trim() === '',
  );
  return text
    .slice(comment?.start ?? member.start, member.end)
    .replaceAll(`\n${indentAt(text, member.start)}`, '\n');
}

/** Adds members after `anchor`, or else at the end of the block. */
export function memberInsertions(
  sources: readonly string[],
  block: Block,
  file: Outline,
  anchor: Member | undefined = block.members.at(-1),
): Insertion[] {
  const { text } = file;
  const outer = indentAt(text, block.start);
  const first = block.members[0];
  const isOnOneLine = !text.slice(block.start, block.end).includes('\n');
  const indent = first && !isOnOneLine ? indentAt(text, first.start) : `${outer}  `;
  const unit = indent.slice(outer.length) || '  ';
  const gap = sources.some((source) => source.includes('\n')) ? '\n' : '';
  const added = sources.map(
    (source) =>
      indent +
      source.replace(
        /\n((?: {2})*)/g,
        (_, levels: string) => `\n${indent}${unit.repeat(levels.length / 2)}`,
      ) +
      (block.hasCommas ? ',' : ''),
  );
  const lines = `\n${added.join(`\n${gap}`)}${isOnOneLine ? `\n${outer}` : ''}`;
  if (!anchor) return [{ at: endOfLineComments(file, block.start + 1), text: lines }];

  const next = skipBlank(file, anchor.end);
  const hasComma = text[next] === ',';
  return [
    ...(block.hasCommas && !hasComma ? [{ at: anchor.end, text: ',' }] : []),
    { at: endOfLineComments(file, hasComma ? next + 1 : anchor.end), text: gap + lines },
  ];
}

/** Imports into `file` what these spans of `fresh` use, unless it has those names. */
export function importInsertions(
  spans: readonly Span[],
  fresh: Outline,
  file: Outline,
): Insertion[] {
  const used = new Set(
    fresh.identifiers
      .filter(({ start }) => spans.some((span) => start >= span.start && start < span.end))
      .map(({ name }) => name),
  );
  return fresh.imports.flatMap((declaration): Insertion[] => {
    const wanted = declaration.specifiers
      .filter(({ local }) => used.has(local.name) && !file.declared.has(local.name))
      .map(
        ({ start, end }) =>
          (declaration.importKind === 'type' ? 'type ' : '') + fresh.text.slice(start, end),
      );
    if (wanted.length === 0) return [];
    const isTypeOnly = wanted.every((name) => name.startsWith('type '));
    const spelled = (asTypes: boolean): string[] =>
      wanted.map((name) => (asTypes ? name.slice('type '.length) : name));

    const home = file.imports.find(
      (other) =>
        isSameModule(other, declaration) &&
        other.specifiers.at(-1)?.type === 'ImportSpecifier' &&
        (isTypeOnly || other.importKind !== 'type'),
    );
    const last = home?.specifiers.at(-1);
    if (home && last) {
      const separator = file.text.slice(home.start, last.start).includes('\n')
        ? `,\n${indentAt(file.text, last.start)}`
        : ', ';
      return [
        {
          at: last.end,
          text: spelled(home.importKind === 'type')
            .map((name) => separator + name)
            .join(''),
        },
      ];
    }
    const statement = `import ${isTypeOnly ? 'type ' : ''}{ ${spelled(isTypeOnly).join(', ')} } from ${declaration.source.raw};`;
    return [statementInsertion(statement, file)];
  });
}

/** Adds a statement after the file's imports. */
export function statementInsertion(statement: string, file: Outline): Insertion {
  const previous = file.imports.at(-1);
  return previous
    ? { at: endOfLineComments(file, previous.end), text: `\n${statement}` }
    : { at: file.text.startsWith('\ufeff') ? 1 : 0, text: `${statement}\n` };
}

function isSameModule(one: ImportDeclaration, other: ImportDeclaration): boolean {
  return one.source.value === other.source.value;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset + 1))?.[0] ?? '';
}

/** The next offset that is neither white space nor in a comment. */
function skipBlank({ text, comments }: Outline, from: number): number {
  let offset = from;
  for (;;) {
    const comment = comments.find(({ start }) => start === offset);
    if (!comment && !/\s/.test(text[offset] ?? '')) return offset;
    offset = comment?.end ?? offset + 1;
  }
}

/** A comment at the end of a line stays with that line. */
function endOfLineComments({ text, comments }: Outline, from: number): number {
  return comments.reduce(
    (offset, { start, end }) =>
      start >= offset && /^[ \t]*$/.test(text.slice(offset, start)) ? end : offset,
    from,
  );
}
