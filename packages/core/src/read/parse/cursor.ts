import { stringifyJson } from '@gen/runtime/json';
import type { Place } from '../../base/ir/common.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { escapePointerKey } from '../../base/values/pointer.ts';
import type { Source } from './source.ts';
import { exactValue, isLarge, spellingOf } from './spellings.ts';

/** Any value as text. `String` throws on an object that has a key called `toString`. */
export function spell(value: unknown): string {
  return value instanceof Object ? stringifyJson(value) : String(value);
}

/** A value in a description, with its place. Nothing about the value is taken on trust. */
export class Cursor {
  readonly value: unknown;
  readonly source: Source;
  readonly pointer: string;
  /** What references here are relative to: the file, or the nearest `$id`. */
  readonly base: string;
  /** How a large number was written. */
  #digits: string | undefined;

  constructor(value: unknown, source: Source, pointer: string = '', base: string = source.url) {
    this.value = value;
    this.source = source;
    this.pointer = pointer;
    this.base = source.lacksIds ? base : baseOf(value, base);
  }

  get place(): Place {
    return { file: this.source.name, pointer: this.pointer };
  }

  /** Whether there is a value. YAML reads a key with nothing after it as null. */
  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** The value, with each integer past 2^53 as a `bigint`. */
  get exact(): unknown {
    return exactValue(this.value, this.#digits);
  }

  /** A child's value, for when its place does not matter. */
  peek(key: string): unknown {
    const child = this.#child(key);
    return child instanceof Cursor ? child.value : child;
  }

  get(key: string): Cursor {
    const child = this.#child(key);
    if (child instanceof Cursor) return child;
    const at = new Cursor(
      child,
      this.source,
      `${this.pointer}/${escapePointerKey(key)}`,
      this.base,
    );
    if (isLarge(child)) at.#digits = spellingOf(this.value, key)?.text;
    return at;
  }

  entries(): [string, Cursor][] {
    return isFields(this.value) ? Object.keys(this.value).map((key) => [key, this.get(key)]) : [];
  }

  items(): Cursor[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(String(index))) : [];
  }

  /** Another value at this place. Cursors inside that value keep their own places. */
  with(value: unknown): Cursor {
    return new Cursor(value, this.source, this.pointer, this.base);
  }

  #child(key: string): unknown {
    const { value } = this;
    if (typeof value !== 'object' || value === null) return undefined;
    // Most keys that are asked for are not there, and then one look is enough.
    const child = (value as Fields)[key];
    return child === undefined || Object.hasOwn(value, key) ? child : undefined;
  }
}

export function baseOf(value: unknown, outer: string): string {
  const id = isFields(value) ? value['$id'] : undefined;
  if (typeof id !== 'string' || id.startsWith('#')) return outer;
  return splitReference(id, outer)?.url ?? outer;
}

/** The absolute address that a reference names, and its fragment. */
export function splitReference(
  reference: string,
  base: string,
): { url: string; fragment: string } | undefined {
  const hash = reference.indexOf('#');
  const address = hash === -1 ? reference : reference.slice(0, hash);
  const fragment = hash === -1 ? '' : reference.slice(hash + 1);
  if (address === '') return { url: base, fragment };
  return URL.canParse(address, base) ? { url: new URL(address, base).href, fragment } : undefined;
}
