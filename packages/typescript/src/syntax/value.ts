import { propertyKey, stringLiteral } from './literal.ts';

export const LINE_WIDTH: number = 100;

/** An expression among data, which is written as it is. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A function that gives a list, whose items may then be declared later. */
export class Lazy extends Code {
  readonly items: readonly Code[];

  constructor(items: readonly Code[]) {
    super(`() => [${items.map(({ text }) => text).join(', ')}]`);
    this.items = items;
  }
}

/** Code for any JSON value, on one line. */
export function valueLiteral(value: unknown): string {
  return oneLine(value, Infinity, false) as string;
}

/**
 * A member of a top-level object literal, laid out as the formatter would. Schemas run to
 * megabytes, on which the formatter would spend more than all the rest of generation.
 */
export function valueMember(key: string, value: unknown): string {
  return line(`${keyOf(key)}: `, value, `${suffixOf(key, value)},`, '  ');
}

/** A top-level statement that gives a value to `head`, such as `const a: A`, laid out in the same way. */
export function valueStatement(head: string, value: unknown): string {
  return `${line(`${head} = `, value, ';', '')}\n`;
}

/** What stands between the braces of an object literal with these members. */
export function objectBody(members: readonly string[]): string {
  return members.length === 0 ? '' : `\n${members.join('\n')}\n`;
}

function line(head: string, value: unknown, tail: string, indent: string): string {
  const room = LINE_WIDTH - indent.length - head.length - tail.length;
  if (value instanceof Lazy) return line(`${head}() => `, value.items, tail, indent);
  if (value instanceof Code) return indent + head + value.text + tail;
  if (typeof value !== 'object' || value === null) {
    const text = valueLiteral(value);
    // A short key gains nothing from a break after it.
    return text.length > room && head.length > 6
      ? `${indent}${head.trimEnd()}\n${indent}  ${text}${tail}`
      : indent + head + text + tail;
  }
  const whole = oneLine(value, Math.max(room, 2), true);
  if (whole !== undefined) return indent + head + whole + tail;

  const inner = `${indent}  `;
  const lines = [indent + head + (Array.isArray(value) ? '[' : '{')];
  if (Array.isArray(value)) for (const item of value) lines.push(line('', item, ',', inner));
  else
    for (const key of Object.keys(value)) {
      const child = (value as Record<string, unknown>)[key];
      lines.push(line(`${keyOf(key)}: `, child, `${suffixOf(key, child)},`, inner));
    }
  lines.push(indent + (Array.isArray(value) ? ']' : '}') + tail);
  return lines.join('\n');
}

/** Nothing, as soon as it is wider than `room`. */
function oneLine(value: unknown, room: number, breaksTables: boolean): string | undefined {
  if (typeof value !== 'object' || value === null || value instanceof Code) {
    const text = value instanceof Code ? value.text : scalarLiteral(value);
    return text.length > room ? undefined : text;
  }
  const isList = Array.isArray(value);
  if (room < 2 || (isList && breaksTables && isTable(value))) return undefined;
  const keys = isList ? undefined : Object.keys(value);
  const count = (keys ?? (value as unknown[])).length;
  if (count === 0) return isList ? '[]' : '{}';
  let text = isList ? '[' : '{ ';
  for (let index = 0; index < count; index++) {
    const key = keys?.[index];
    const child = (value as Record<string, unknown>)[key ?? index];
    if (index > 0) text += ', ';
    if (key !== undefined) text += `${keyOf(key)}: `;
    const part = oneLine(child, room - text.length, breaksTables);
    if (part === undefined) return undefined;
    text += key === undefined ? part : part + suffixOf(key, child);
  }
  text += isList ? ']' : ' }';
  return text.length > room ? undefined : text;
}

function scalarLiteral(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  // A host project may compile for a target that has no `1n`. A bundler keeps a call unless it is marked.
  return typeof value === 'bigint' ? `/* @__PURE__ */ BigInt('${value}')` : String(value);
}

/** Several items of several parts each get a line each, even where they would fit on one. */
function isTable(items: readonly unknown[]): boolean {
  return (
    items.length > 1 &&
    items.every(
      (item) =>
        item instanceof Object &&
        !(item instanceof Code) &&
        Array.isArray(item) === Array.isArray(items[0]) &&
        Object.keys(item).length > 1,
    )
  );
}

/** Written plainly, `__proto__` would set the object's prototype. */
function keyOf(key: string): string {
  return key === '__proto__' ? "['__proto__']" : propertyKey(key);
}

/** Under a key that every object has, TypeScript expects the built-in member and widens literals. */
function suffixOf(key: string, value: unknown): string {
  const isLiteral = typeof value === 'object' && value !== null && !(value instanceof Code);
  return isLiteral && key in Object.prototype ? ' as const' : '';
}
