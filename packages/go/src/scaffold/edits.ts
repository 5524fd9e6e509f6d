// Each of these gives the file's text with more in it, and leaves one that gofmt accepts acceptable.
import { closerOf, NAME, withoutBlocks, type Import, type Outline } from './outline.ts';

/** Up to this length, gofmt always lines up the values of neighbouring keys. */
const LONGEST_ALIGNED_KEY = 40;
const PAIR = new RegExp(String.raw`^([ \t]*)(${NAME}):( +)\S.*,\r?$`, 'u');

export interface Pair {
  readonly key: string;
  readonly value: string;
}

/** A composite literal. */
export interface Literal {
  readonly open: number;
  readonly close: number;
  readonly pairs: readonly Pair[];
}

/** The literals of a type, which is given as the file writes it: `api.Handlers`. */
export function literalsOf({ code }: Outline, type: string): Literal[] {
  // A brace after a space opens the body of a function that returns the type.
  const starts = code.matchAll(
    new RegExp(String.raw`(?<![\p{L}\p{Nd}_.]|\) *)${type.replace('.', '\\.')}\{`, 'gu'),
  );
  return [...starts].map(({ 0: whole, index }) => {
    const open = index + whole.length - 1;
    const close = closerOf(code, open);
    const inside = withoutBlocks(code.slice(open + 1, close)) ?? '';
    const pairs = [...inside.matchAll(new RegExp(String.raw`(${NAME})\s*:([^,]*)`, 'gu'))].map(
      ([, key = '', value = '']) => ({ key, value: value.trim().replace(/\{\s*\}/, '{}') }),
    );
    return { open, close, pairs };
  });
}

/** The lines of a literal's pairs, without indentation. */
export function pairLines(pairs: readonly Pair[]): string[] {
  const isLong = ({ key }: Pair): boolean => Buffer.byteLength(key) > LONGEST_ALIGNED_KEY;
  const short = pairs.filter((pair) => !isLong(pair));
  const width = short.reduce((most, { key }) => Math.max(most, key.length), 0);
  const lines = [
    ...short.map(({ key, value }) => `${`${key}:`.padEnd(width + 1)} ${value},`),
    ...pairs.filter(isLong).flatMap(({ key, value }) => ['', `${key}: ${value},`]),
  ];
  return lines[0] === '' ? lines.slice(1) : lines;
}

export function withPair({ text, code }: Outline, { open, close }: Literal, pair: Pair): string {
  const entry = `${pair.key}: ${pair.value}`;
  const lineStart = code.lastIndexOf('\n', close) + 1;
  const indent = /^[ \t]*/.exec(text.slice(lineStart))?.[0] ?? '';
  const end = lineEndOf(text);
  if (lineStart + indent.length < close) {
    const before = code.slice(open + 1, close).trim();
    const separator = before === '' ? '' : before.endsWith(',') ? ' ' : ', ';
    const added = before === '' ? `${end}${indent}\t${entry},${end}${indent}` : separator + entry;
    return text.slice(0, close) + added + text.slice(close);
  }

  // The new pair joins the last run of plain pairs. After anything else, it starts a run of its own.
  const lines = text.slice(open + 1, lineStart - 1).split('\n');
  const isPlain = (line: string): boolean =>
    PAIR.exec(line)?.[1] === `${indent}\t` &&
    !line.includes('/') &&
    Buffer.byteLength(PAIR.exec(line)?.[2] ?? '') <= LONGEST_ALIGNED_KEY;
  const first = lines.findLastIndex((line, index) => index === 0 || !isPlain(line)) + 1;
  const added = `${indent}\t${entry},${end.slice(0, -1)}`;
  const isRun = first === 1 || lines[first - 1]?.trim() === '';
  const grown =
    isRun && (isPlain(added) || first === lines.length)
      ? [...lines.slice(0, first), ...aligned([...lines.slice(first), added])]
      : [...lines, end.slice(0, -1), added];
  return text.slice(0, open + 1) + grown.join('\n') + text.slice(lineStart - 1);
}

function aligned(lines: readonly string[]): string[] {
  const keyOf = (line: string): string => line.slice(0, line.indexOf(':') + 1);
  const columnOf = (line: string): number =>
    keyOf(line).length + (PAIR.exec(line)?.[3]?.length ?? 0);
  const column = Math.max(...lines.map(columnOf));
  return lines.map(
    (line) => keyOf(line).padEnd(column) + line.slice(keyOf(line).length).trimStart(),
  );
}

export function withDeclaration(text: string, source: string): string {
  const end = lineEndOf(text);
  return text + (text.endsWith('\n') ? '' : end) + end + source.replaceAll('\n', end);
}

/** `isStandard` tells the standard library's paths, which come first, in a block of their own. */
export function withImport(
  { text, code, imports }: Outline,
  path: string,
  alias: string | undefined,
  isStandard: (path: string) => boolean,
): string {
  const spec = `${alias === undefined ? '' : `${alias} `}"${path}"`;
  const end = lineEndOf(text);
  const insert = (at: number, added: string): string => text.slice(0, at) + added + text.slice(at);
  const endOfLine = (at: number): number => at + code.slice(at).search(/\r?\n|$/);
  const startOfLine = (at: number): number => code.lastIndexOf('\n', at) + 1;
  const isOnOwnLine = (one: Import): boolean =>
    code.slice(startOfLine(one.start), endOfLine(one.end)).trim() ===
    code.slice(one.start, one.end);

  const listed = imports.filter((one) => one.isGrouped && isOnOwnLine(one));
  const kin = listed.filter((one) => isStandard(one.path) === isStandard(path));
  const [next, last] = [kin.find((one) => one.path > path), kin.at(-1) ?? listed.at(-1)];
  if (next) return insert(startOfLine(next.start), `\t${spec}${end}`);
  if (listed[0] && kin.length === 0 && isStandard(path))
    return insert(startOfLine(listed[0].start), `\t${spec}${end}${end}`);
  if (last) return insert(endOfLine(last.end), `${kin.length > 0 ? '' : end}${end}\t${spec}`);

  // A cgo preamble must stay right above its own import.
  const [only] = imports;
  if (only && imports.length === 1 && !only.isGrouped && only.path !== 'C') {
    const own = text.slice(only.start, endOfLine(only.end));
    const isKin = isStandard(only.path) === isStandard(path);
    const isFirst = isKin ? path < only.path : isStandard(path);
    const specs = (isFirst ? [spec, own] : [own, spec]).join(`${isKin ? '' : end}${end}\t`);
    return `${text.slice(0, only.start)}(${end}\t${specs}${end})${text.slice(endOfLine(only.end))}`;
  }
  return insert(endOfLine(code.indexOf('package')), `${end}${end}import ${spec}`);
}

function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
