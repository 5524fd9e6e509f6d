// A pattern as linked states. JavaScript's engine still decides what each class and assertion means,
// where a library such as RE2 would read `\s` and `.` in its own way.

/** Without a `test`, a state only leads on. */
export interface State {
  readonly test?: RegExp;
  readonly takesCharacter?: boolean;
  /** Whether the test depends on other characters than the one at its place. */
  readonly looksAround?: boolean;
  readonly next: State[];
}

export interface Automaton {
  readonly start: State;
  readonly end: State;
}

/** Makes the states of a part of a pattern, in front of what follows it. */
type Part = (next: State) => State;

const TOKENS =
  /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\x..|\\c.|\\.|\(\?(?:<?[=!]|:|<[^>]*>)|(?:[*+?]|\{[\d,]+\})\??|./gsu;
const BACKREFERENCE = /^\\[1-9k]$/;
const LOOKAROUND = /^\(\?<?[=!]$/;
const SHORT_COUNTS: Readonly<Record<string, string>> = { '*': '{0,', '+': '{1,', '?': '{0,1' };
const MOST_STATES = 50_000;

/** Nothing for a pattern that refers back to a group, or counts too far. */
export function automatonOf(source: string): Automaton | undefined {
  const tokens = [...(source.match(TOKENS) ?? [])];
  if (tokens.some((token) => BACKREFERENCE.test(token))) return undefined;
  const [part, size] = parseChoice(tokens);
  const end = fork();
  return size > MOST_STATES ? undefined : { start: part(end), end };
}

/** Takes tokens up to the end of their group. It also tells how many states they need. */
function parseChoice(tokens: string[]): [Part, number] {
  let sequence: Part[] = [];
  const choices = [sequence];
  let size = 1;
  for (let token = tokens.shift(); token !== undefined && token !== ')'; token = tokens.shift()) {
    if (token === '|') {
      choices.push((sequence = []));
      continue;
    }
    const isGroup = token.startsWith('(') && !LOOKAROUND.test(token);
    const [part, ownSize] = isGroup ? parseChoice(tokens) : [parseSingle(token, tokens), 1];
    const [least, most] = parseCount(tokens);
    sequence.push(repeated(part, least, most));
    size += (ownSize + 1) * (most === Infinity ? least + 1 : most);
  }
  const chain = (parts: Part[], last: State): State =>
    parts.reduceRight((next, part) => part(next), last);
  return [(next) => fork(...choices.map((parts) => chain(parts, next))), size];
}

/** One character, or an assertion. */
function parseSingle(first: string, tokens: string[]): Part {
  let source = first;
  for (let depth = LOOKAROUND.test(first) ? 1 : 0; depth > 0;) {
    const token = tokens.shift() as string;
    depth += token === ')' ? -1 : Number(token.startsWith('('));
    source += token;
  }
  const test = new RegExp(source, 'uy');
  const looksAround = source !== first || first === '\\b' || first === '\\B';
  const takesCharacter = !looksAround && first !== '^' && first !== '$';
  return (next) => ({ test, takesCharacter, looksAround, next: [next] });
}

function parseCount(tokens: string[]): [least: number, most: number] {
  const [token = ''] = tokens;
  const count = /^\{(\d+)(?:,(\d*))?/.exec(SHORT_COUNTS[token.charAt(0)] ?? token);
  if (!count) return [1, 1];
  tokens.shift();
  const [, least, most = least] = count;
  return [Number(least), most === '' ? Infinity : Number(most)];
}

function repeated(part: Part, least: number, most: number): Part {
  return (next) => {
    let first = next;
    if (most === Infinity) {
      first = fork(next);
      first.next.push(part(first));
    } else for (let count = least; count < most; count++) first = fork(part(first), next);
    for (let count = 0; count < least; count++) first = part(first);
    return first;
  };
}

function fork(...next: State[]): State {
  return { next };
}
