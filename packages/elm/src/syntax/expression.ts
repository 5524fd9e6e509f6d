// Elm expressions and types, bracketed exactly as elm-format leaves them.

const NEEDS_ESCAPE = /["\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\t': '\\t',
};

/** Every piece of a description's text that becomes code goes through here or through `docComment`. */
export function stringLiteral(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  const escape = (char: string): string =>
    SHORT_ESCAPES[char] ??
    `\\u{${(char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}}`;
  return `"${text.replace(NEEDS_ESCAPE, escape)}"`;
}

export function numberLiteral(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const isPlain = Math.abs(value) >= 0.1 && Math.abs(value) < 1e7;
  return isPlain
    ? String(value)
    : value
        .toExponential()
        .replace(/^(-?\d)e/, '$1.0e')
        .replace('e+', 'e');
}

export function list(items: readonly string[]): string {
  return items.length === 0 ? '[]' : `[ ${items.join(', ')} ]`;
}

export function tuple(...items: readonly string[]): string {
  return `( ${items.join(', ')} )`;
}

/** A function or a type with its arguments. */
export function apply(head: string, ...args: readonly string[]): string {
  if (head === 'identity' && args.length === 1) return args[0] as string;
  let text = head;
  for (const one of args) text += ` ${argument(one)}`;
  return text;
}

/** An expression or a type that can stand as an argument. One that starts with a bracket is whole as it is. */
export function argument(text: string): string {
  return text.includes(' ') && !'[({"'.includes(text.charAt(0)) ? `(${text})` : text;
}

/** A list or a record with an item on each line, for a place that is indented by `indent`. */
export function block(brackets: '[]' | '{}', items: readonly string[], indent: number): string {
  const margin = `\n${' '.repeat(indent)}`;
  return items.length === 0
    ? brackets
    : `${brackets[0]} ${items.join(`${margin}, `)}${margin}${brackets[1]}`;
}
