import type { Cursor } from '../parse/cursor.ts';
import type { Marks, Withheld } from '../walk/walk.ts';
import { closure, type Relations } from './relations.ts';

/** Remembers which of the properties that are left out must not travel, or be logged. */
export class Withholding {
  readonly #relations: Relations;
  readonly #marks = new Map<unknown, Map<string, Marks>>();

  constructor(relations: Relations) {
    this.#relations = relations;
  }

  /** Nothing is known of the property's inside afterwards, so a mark on any part goes to the whole. */
  add(owner: Cursor, name: string, property: Cursor): void {
    const parts = closure([property], this.#relations.within);
    const has = (keyword: string, value: unknown): boolean =>
      parts.some((part) => String(part.peek(keyword)).toLowerCase() === value);
    const marks = {
      ...(has('writeOnly', 'true') && { writeOnly: true }),
      ...(has('readOnly', 'true') && { readOnly: true }),
      ...(has('format', 'password') && { format: 'password' }),
    };
    if (Object.keys(marks).length > 0) this.#mark(owner, name, marks);
  }

  /** Gives `owner` the marks of a part that it is about to lose. */
  inherit(owner: Cursor, part: Cursor): void {
    for (const [name, marks] of this.#marks.get(part.value) ?? []) this.#mark(owner, name, marks);
  }

  finish(schemas: readonly Cursor[]): Withheld {
    // `unevaluatedProperties` would take a marked property for a declared one, and let any value in.
    for (const at of schemas.filter((one) => one.peek('unevaluatedProperties') === false)) {
      const parts = closure([at], this.#relations.inPlace);
      for (const [name, marks] of parts.flatMap(({ value }) => [...(this.#marks.get(value) ?? [])]))
        if (!parts.some((part) => part.get('properties').get(name).exists))
          this.#mark(at, name, { ...marks, refused: true });
    }
    const withheld = new Map(this.#marks);
    for (const at of schemas) {
      const marks = this.#marks.get(at.value);
      if (marks && at.get('properties').exists) withheld.set(at.peek('properties'), marks);
    }
    return withheld;
  }

  #mark({ value }: Cursor, name: string, marks: Marks): void {
    const known = this.#marks.get(value) ?? new Map<string, Marks>();
    this.#marks.set(value, known.set(name, { ...known.get(name), ...marks }));
  }
}
