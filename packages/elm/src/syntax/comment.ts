import type { Docs } from '@gen/core';

const WIDTH = 100;
const PLAIN_LINE = /^[A-Za-z](?:[A-Za-z\d,;'"()?/%=+]|[.:](?= |$)|-(?!\})| (?! ))*$/;
const INVISIBLE = /[^\p{L}\p{M}\p{N}\p{P}\p{S}\s]/gu;
/** A code span, a link, a bare address, or a run of anything else. */
const TOKEN =
  /``(.+?)``|`([^`]+)`|!?\[([^[\]]*)\]\(([^\s()]+)(?: "[^"]*")?\)|<?\b(https?:\/\/[^\s<>`"]*[\w/=])>?|[^`[!<h]+|./gs;
const SAFE_ADDRESS = /^https?:\/\/[\w./#?=%~:+,@-]+$/;

/**
 * A doc comment and a line break, or nothing when there is nothing to say. elm-format rewrites
 * Markdown, so the text is cut down to what it leaves alone: paragraphs, lists, code spans and links.
 */
export function docComment(
  { summary, description, deprecated }: Docs,
  ...remarks: readonly string[]
): string {
  const texts = [
    summary,
    description === summary ? undefined : description,
    ...remarks,
    deprecated && 'Deprecated.',
  ];
  const blocks = texts.flatMap((text) => (text ? blocksOf(text) : []));
  if (blocks.length === 0) return '';
  // A list can't come first, and two in a row would be one.
  const parts = blocks.map((one, index) =>
    one.isItem && blocks.slice(0, index).some(({ isItem }) => !isItem)
      ? { ...one }
      : { ...one, isItem: false },
  );
  let text = '';
  for (const [index, { isItem, words }] of parts.entries())
    text +=
      (index === 0 ? '' : isItem && parts[index - 1]?.isItem ? '\n' : '\n\n') +
      (isItem ? `  - ${words}` : wrap(words));
  return `{-| ${text}\n${parts.length > 1 ? '\n' : ''}-}\n`;
}

type Block = { readonly isItem: boolean; readonly words: string };

function blocksOf(text: string): Block[] {
  if (PLAIN_LINE.test(text)) return [{ isItem: false, words: text.trimEnd() }];
  return text
    .replace(/[^\n -~]+/g, (others) => others.replace(INVISIBLE, ''))
    .replace(
      /```[\w-]*([^]*?)```/g,
      (_, code: string) => `\n\n\`${code.replace(/[\s`]+/g, ' ')}\`\n\n`,
    )
    .replace(/^\s*(?:>\s*)+(?:\[!\w+\])?/gm, '\n')
    .replace(/^#+ (.*)$/gm, '\n$1\n')
    .split(/\n\s*\n|\n(?=\s*(?:[-*+]|\d+\.) )/)
    .map((written) => {
      const [, marker, rest = ''] = /^\s*((?:[-*+]|\d+\.) )?(.*)$/s.exec(written) ?? [];
      return { isItem: marker !== undefined, words: inline(rest) };
    })
    .filter(({ words }) => words !== '');
}

function inline(text: string): string {
  const line = text.trim();
  if (PLAIN_LINE.test(line)) return line;
  let result = '';
  let prose = '';
  const add = (markup: string): void => {
    const before = joined(result, plain(prose));
    // Spans that touch would run together, and a `!` would make a link an image.
    result = before + (/[`!\]\w]$/.test(before) ? ' ' : '') + markup;
    prose = '';
  };
  for (const [token, double, single, label, target, bare] of text
    .replace(/\s+/g, ' ')
    .replace(/\[(`[^`]+`)\](?!\()/g, '$1')
    .matchAll(TOKEN)) {
    const code = (double ?? single)?.replaceAll('`', '').trim();
    const address = target ?? bare;
    const words = label === undefined ? '' : plain(label.replaceAll('`', '')).trim();
    if (code) add(`\`${code}\``);
    else if (address === undefined) prose += code === undefined ? token : '';
    else if (!SAFE_ADDRESS.test(address) && label !== undefined) prose += label;
    else if (!SAFE_ADDRESS.test(address)) add(`\`${address}\``);
    else
      add(
        words === '' || words === address || words.includes('`')
          ? `<${address}>`
          : `[${words}](${address})`,
      );
  }
  return joined(result, plain(prose))
    .replace(/\{(?=-)|-(?=\})/g, '$& ')
    .replace(/ +/g, ' ')
    .replace(/^(?:[^\p{L}\p{N}`[<("'{$/]|\d+[.)](?: |$))+/u, '')
    .trim();
}

function joined(markup: string, prose: string): string {
  return markup !== '' && prose.startsWith('`') ? `${markup} ${prose}` : markup + prose;
}

/** Emphasis and tags are dropped, and a word that Markdown would read as markup becomes code. */
function plain(text: string): string {
  if (!/[\\*_[\]<>@&:`]/.test(text)) return text;
  return text
    .replace(
      /<\/?(?:a|b|br|code|div|em|h\d|i|li|ol|p|pre|span|strong|ul)\b[^<>]*>|\*\*|`/g,
      (markup) => (markup.startsWith('<') ? ' ' : ''),
    )
    .replace(/(?<!\S)([*_])(\w(?:[\w ]*\w)?)\1(?![\w*])/g, '$2')
    .replace(/\S+/g, (word) => {
      if (!/[\\*_[\]<>@]|&[#\w]|:[^\s)"',.;]/.test(word)) return word;
      const [, start = '', core = '', end = ''] = /^([("']*)(.+?)([)"'.,;:]*)$/s.exec(word) ?? [];
      return `${start}\`${core}\`${end}`;
    });
}

/** A line only starts with a letter, since much else would start a block there. */
function wrap(words: string): string {
  if (words.length <= WIDTH) return words;
  const lines = [''];
  for (const piece of words.match(/(?:`[^`]*`|\[[^\]]*\]|[^ ]| (?![A-Za-z]))+/g) ?? []) {
    const last = lines.at(-1) as string;
    if (last !== '' && last.length + piece.length >= WIDTH) lines.push(piece);
    else lines[lines.length - 1] = last === '' ? piece : `${last} ${piece}`;
  }
  return lines.join('\n');
}
