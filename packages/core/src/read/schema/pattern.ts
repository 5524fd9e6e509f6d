import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Cursor } from '../parse/cursor.ts';

/** Classes that Java, PCRE and POSIX have, as the content of a JavaScript class. */
const CLASSES = new Map([
  ['alpha', 'a-zA-Z'],
  ['digit', '0-9'],
  ['alnum', 'a-zA-Z0-9'],
  ['xdigit', '0-9a-fA-F'],
  ['lower', 'a-z'],
  ['upper', 'A-Z'],
  ['space', '\\s'],
  ['blank', ' \\t'],
  ['print', ' -~'],
  ['graph', '!-~'],
  ['punct', '!-\\/:-@\\[-`{-~'],
  ['cntrl', '\\x00-\\x1f\\x7f'],
]);
const TOKENS =
  /\\[pP]\{[^}]*\}|\\u\{[\da-f]+\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\k<\w+>|\\c[a-z]|\\.|\[:[a-z]+:\]|\{\d+(?:,\d*)?\}|\(\?P<|\(\?>|./gis;
const KEPT_ESCAPE = /^\\(?:[\dbBdDfnrsStvwW^$\\.*+?()[\]{}|/]|.{2,})$/s;
const CLASS_ESCAPE = /^\\(?:[dDsSwW]$|[pP]\{)/;

/** A pattern with the meaning of `written` that is valid with the `u` flag, as validators need. */
export function portablePattern(
  written: string,
  at: Cursor,
  reporter: Reporter,
): string | undefined {
  const warn = (message: string): void => reporter.report('invalid-pattern', at, message);
  // With an anchor behind the slash, no text could ever match: a JavaScript literal is meant.
  const literal = /^\/(\^.*|.*\$)\/([gimsu]*)$/s.exec(written);
  const source = literal?.[1] ?? written;
  if (!literal && isValid(source)) return source;

  const repaired = isValid(source) ? source : repair(source);
  if (!isValid(repaired) || /[ims]/.test(literal?.[2] ?? '')) {
    warn('JavaScript has no such regular expression, so it is not checked.');
    return undefined;
  }
  warn(`This pattern is read as ${repaired}`);
  return repaired;
}

function isValid(source: string): boolean {
  try {
    new RegExp(source, 'u');
  } catch {
    return false;
  }
  // Newer engines take inline flags and repeated group names, but generated code runs on Node 20.
  const names = [...source.matchAll(/\(\?<(\w+)>/g)].map((match) => match[1]);
  return !/(?<!\\)\(\?[ims-]+:/.test(source) && new Set(names).size === names.length;
}

function repair(source: string): string {
  const tokens = source.match(TOKENS) ?? [];
  let inClass = false;
  let afterQuantifier = false;
  const repaired = tokens.map((token, index) => {
    const posix = CLASSES.get(
      /^(?:\\p\{|\[:)(\w+)(?:\}|:\])$/.exec(token)?.[1]?.toLowerCase() ?? '',
    );
    const isPossessive = afterQuantifier && token === '+';
    afterQuantifier = !inClass && /^(?:[*+?]|\{\d.*)$/.test(token);
    if (posix) return inClass ? posix : `[${posix}]`;
    if (isPossessive) return '';
    if (inClass) {
      inClass = token !== ']';
      const besideClass = [tokens[index - 1], tokens[index + 1]].some((near) =>
        CLASS_ESCAPE.test(near ?? ''),
      );
      return token === '\\-' || (token === '-' && besideClass) ? '\\-' : unescape(token);
    }
    inClass = token === '[';
    if (token === '{' || token === '}' || token === ']') return `\\${token}`;
    if (token === '\\A') return '^';
    if (token === '\\Z' || token === '\\z') return '$';
    return token === '(?P<' ? '(?<' : token === '(?>' ? '(?:' : unescape(token);
  });
  return repaired.join('');
}

/** Without the `u` flag, a backslash before any other sign just means that sign. */
function unescape(token: string): string {
  return /^\\[^a-z]$/is.test(token) && !KEPT_ESCAPE.test(token) ? token.slice(1) : token;
}
