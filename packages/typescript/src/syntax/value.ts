import { propertyKey, stringLiteral } from './literal.ts';

export const LINE_WIDTH: number = 100;

/** Code for any JSON value, on one line. */
export function valueLiteral(value: unknown): string {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? stringLiteral(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(valueLiteral).join(', ')}]`;
  const fields = Object.entries(value).map(
    ([key, child]) => `${keyOf(key)}: ${valueLiteral(child)}${suffixOf(key, child)}`,
  );
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}

/**
 * A member of a top-level object literal, laid out as the formatter would. Schemas run to
 * megabytes, on which the formatter would spend more than all the rest of generation.
 */
export function valueMember(key: string, value: unknown): string {
  return line(`${keyOf(key)}: `, value, `${suffixOf(key, value)},`, '  ');
}

/** What stands between the braces of an object literal with these members. */
export function objectBody(members: readonly string[]): string {
  return members.length === 0 ? '' : `\n${members.join('\n')}\n`;
}

function line(head: string, value: unknown, tail: string, indent: string): string {
  const room = LINE_WIDTH - indent.length - head.length - tail.length;
  if (typeof value !== 'object' || value === null) {
    const text = valueLiteral(value);
    // A short key gains nothing from a break after it.
    return text.length > room && head.length > 6
      ? `${indent}${head.trimEnd()}\n${indent}  ${text}${tail}`
      : indent + head + text + tail;
  }
  const whole = leastWidth(value, room) <= Math.max(room, 0) ? valueLiteral(value) : undefined;
  if (whole !== undefined && (whole.length <= room || whole.length === 2))
    return indent + head + whole + tail;

  const inner = `${indent}  `;
  let text = indent + head + (Array.isArray(value) ? '[\n' : '{\n');
  if (Array.isArray(value)) for (const item of value) text += `${line('', item, ',', inner)}\n`;
  else
    for (const [key, child] of Object.entries(value))
      text += `${line(`${keyOf(key)}: `, child, `${suffixOf(key, child)},`, inner)}\n`;
  return text + indent + (Array.isArray(value) ? ']' : '}') + tail;
}

/** At least how wide a value is on one line. It stops counting once that is more than `room`. */
function leastWidth(value: unknown, room: number): number {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? value.length + 2 : 1;
  if (Array.isArray(value) && isTable(value)) return Infinity;
  let width = 0;
  for (const key of Object.keys(value)) {
    width += Array.isArray(value) ? 2 : key.length + 4;
    if (width <= room) width += leastWidth((value as Record<string, unknown>)[key], room - width);
    if (width > room) break;
  }
  return width;
}

/** Several items of several parts each get a line each, even where they would fit on one. */
function isTable(items: readonly unknown[]): boolean {
  return (
    items.length > 1 &&
    items.every(
      (item) =>
        item instanceof Object &&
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
  return typeof value === 'object' && value !== null && key in Object.prototype ? ' as const' : '';
}
