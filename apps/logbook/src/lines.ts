import { createHash } from 'node:crypto';
import { Severity, type Entry } from './generated/models.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const LONGEST_MESSAGE = 10_000;
// As much as fits into a batch, within the servers' default limits.
const LONGEST_LINE = 8 * 1024 * 1024;
const DEEPEST_LINE = 126;

/**
 * The entry that a line of JSON stands for, or the reason why it is none. Only `message` is needed,
 * and unknown fields join the attributes. `place` tells the line from an equal one elsewhere.
 */
export function entryOfJson(line: string, place: string): Entry | string {
  if (line.length > LONGEST_LINE) return 'it is too long';
  if (isTooDeep(line)) return 'it is nested too deep';
  try {
    const fields: unknown = JSON.parse(line);
    return isObject(fields) ? entryOf(fields, `${place} ${line}`) : 'it is no object';
  } catch {
    return 'it is no JSON';
  }
}

/** The same for a line of plain text, which takes its severity from its words. */
export function entryOfText(line: string, place: string): Entry | string {
  const severity = Object.values(Severity).find((one) =>
    new RegExp(`\\b${one.replace('ing', '(ing)?')}\\b`, 'i').test(line),
  );
  return entryOf({ message: line, severity }, `${place} ${line}`);
}

function entryOf(fields: Record<string, unknown>, seed: string): Entry | string {
  const {
    id = idOf(seed),
    timestamp = new Date().toISOString(),
    severity: word = 'info',
    message,
    attributes = {},
    ...others
  } = fields;
  const severity = Object.values(Severity).find((one) => one === word);
  if (typeof id !== 'string' || !UUID.test(id)) return 'its id is no UUID';
  if (typeof timestamp !== 'string' || !isTimestamp(timestamp))
    return 'its timestamp is no date and time';
  if (!severity) return `its severity is none of ${Object.values(Severity).join(', ')}`;
  if (typeof message !== 'string' || message.length > LONGEST_MESSAGE)
    return 'its message is missing or too long';
  if (!isObject(attributes)) return 'its attributes are no object';
  const all = { ...others, ...attributes };
  return {
    id,
    timestamp,
    severity,
    message,
    ...(Object.keys(all).length > 0 && { attributes: all }),
  };
}

/** Told from the text, since such a value could be parsed, but never be stored or sent again. */
function isTooDeep(json: string): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < json.length && depth <= DEEPEST_LINE; index++) {
    const char = json[index];
    if (char === '"') inString = !inString;
    else if (inString) index += char === '\\' ? 1 : 0;
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
  }
  return depth > DEEPEST_LINE;
}

/** A UUID of version 8, the same for the same seed, so that a line that is sent twice is stored once. */
function idOf(seed: string): string {
  return createHash('sha256')
    .update(seed)
    .digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

/** `Date` takes the 30th of February for a day in March. */
function isTimestamp(text: string): boolean {
  const local = text.slice(0, 19);
  return (
    TIMESTAMP.test(text) &&
    !Number.isNaN(Date.parse(text)) &&
    new Date(`${local}Z`).toISOString().startsWith(local)
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
