import { pascalCase, startWithLetter } from './casing.ts';
import { assignNames } from './table.ts';

const SYMBOLS: Readonly<Record<string, string>> = {
  '+': 'Plus',
  '-': 'Minus',
  '*': 'Star',
  '/': 'Slash',
  '\\': 'Backslash',
  '<': 'Less',
  '>': 'Greater',
  '=': 'Equal',
  '!': 'Not',
  '~': 'Tilde',
  '#': 'Hash',
  $: 'Dollar',
  '%': 'Percent',
  '&': 'And',
  '|': 'Pipe',
  '@': 'At',
  '.': 'Dot',
  ',': 'Comma',
  ':': 'Colon',
  ';': 'Semicolon',
  '?': 'Question',
  '^': 'Caret',
  _: 'Underscore',
  ' ': 'Space',
  '\t': 'Tab',
  '\n': 'Newline',
};

function spell(symbols: string): string {
  return symbols.replace(/[^\p{L}\p{N}]/gu, (symbol) => ` ${SYMBOLS[symbol] ?? ''} `);
}

function nameOf(text: string): string {
  if (/^[a-z](?:\w*[a-z\d])?$/.test(text)) return pascalCase(text);
  // A code such as `US` or `EUR` is no word.
  if (/^[A-Z]{2,3}$/.test(text)) return text;
  // Symbols at either end carry meaning (`-created`, `B+`); those in between only separate words.
  const calm = /\p{Ll}/u.test(text) ? text : text.toLowerCase();
  const spelled = calm.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}.]+$/gu, spell);
  return text === '' ? 'Empty' : startWithLetter(pascalCase(spelled), 'Value');
}

/** A distinct PascalCase name for each value. A name that the author chose wins. */
export function enumMemberNames(
  members: readonly { value: string | number | boolean | bigint; chosen: string | undefined }[],
): string[] {
  const wanted = members.map(({ value, chosen }) => nameOf(chosen ?? String(value)));
  if (new Set(wanted).size === wanted.length) return wanted;
  const entries = [...members.entries()];
  const names = assignNames(entries, ([index, { value, chosen }]) => {
    const [text, name] = [String(value), wanted[index] as string];
    const casing =
      text === text.toLowerCase() ? 'Lower' : text === text.toUpperCase() ? 'Upper' : '';
    return {
      names: [name, startWithLetter(pascalCase(spell(text)), 'Value'), name + casing],
      rank: chosen !== undefined ? 0 : name === text ? 1 : 2,
    };
  });
  return entries.map((entry) => names.get(entry) as string);
}
