// Data as the text of `JSON.parse`. A type checker passes over a text at once, and is slow on literals.
import type { Api } from '@gen/core';
import { pointerTo } from '@gen/runtime/data';
import type { Imports } from './imports.ts';
import { stringLiteral } from './literal.ts';
import { Code, LINE_WIDTH, valueLiteral } from './value.ts';

/** With more operations and types than this, nobody reads the data, and checking it takes longer than all else. */
const MOST_FOR_LITERALS = 1000;

/** How an API's data is to be written: as it is, or else packed. */
export function packerFor(
  { operations, types }: Api,
  imports: Imports,
): (value: object) => unknown {
  if (operations.length + types.length <= MOST_FOR_LITERALS) return (value) => value;
  return (value) => {
    const parts: Record<string, unknown> = {};
    const text = JSON.stringify(plain(value, '', parts));
    if (text.length <= LINE_WIDTH) return value;
    if (Object.keys(parts).length === 0) return parsed(text);
    const withParts = imports.value('withParts', './runtime/parts.js');
    return new Code(`/* @__PURE__ */ ${withParts}(${parsed(text).text}, ${valueLiteral(parts)})`);
  };
}

export function parsed(json: string): Code {
  return new Code(`/* @__PURE__ */ JSON.parse(${stringLiteral(json)})`);
}

/** A copy with `null` for each thing that JSON can't hold. Those go into `parts`, by their pointers. */
function plain(value: unknown, pointer: string, parts: Record<string, unknown>): unknown {
  const isUnwritable =
    typeof value === 'number' ? !Number.isFinite(value) : typeof value === 'bigint';
  if (isUnwritable || value instanceof Code) {
    parts[pointer] = value;
    return null;
  }
  if (typeof value !== 'object' || value === null) return value;
  const copy = (part: unknown, key: string | number): unknown =>
    typeof part === 'string' ? part : plain(part, pointerTo(pointer, key), parts);
  return Array.isArray(value)
    ? value.map(copy)
    : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part, key)]));
}
