import type { Place } from '../../base/ir/common.ts';
import { isFields } from '../../base/values/fields.ts';
import { escapePointerKey, parsePointer } from '../../base/values/pointer.ts';
import { carrySpellings, setSpelling, spellingOf, type Spelling } from '../parse/spellings.ts';

type Container = Record<string, unknown>;
export type Path = readonly (string | number)[];

/** Where a value was written, and how. */
export interface Origin {
  readonly place: Place;
  readonly spelling: Spelling | undefined;
}

/** An update that does not fit what it is merged into. */
export class Mismatch extends Error {}

/**
 * A description that overlays are changing. A container is copied before its first change, since
 * YAML aliases and copies share them, and each change keeps the place where it was written.
 */
export class Draft {
  readonly #top: Container;
  readonly #file: string;
  /** For each container of our own, the places of the children that have been put or moved there. */
  readonly #origins = new Map<unknown, Map<string, Place>>();

  constructor(value: unknown, file: string) {
    this.#top = { root: value };
    this.#file = file;
    this.#origins.set(this.#top, new Map([['root', { file, pointer: '' }]]));
  }

  get value(): unknown {
    return this.#top['root'];
  }

  originOf(place: Place): Place {
    return place.file === this.#file ? this.originAt(parsePointer(place.pointer)) : place;
  }

  originAt(path: Path): Place {
    let container: unknown = this.#top;
    let place: Place = { file: this.#file, pointer: '' };
    for (const key of ['root', ...path.map(String)]) {
      place = this.#origins.get(container)?.get(key) ?? childOf(place, key);
      container = (container as Container | null | undefined)?.[key];
    }
    return place;
  }

  spellingAt(path: Path): Spelling | undefined {
    const keys = path.map(String);
    const last = keys.pop() ?? '';
    return spellingOf(
      keys.reduce((parent, key) => (parent as Container)[key], this.value),
      last,
    );
  }

  /** Merges into an object, adds to a list, or replaces a scalar. */
  update(path: Path, update: unknown, origin: Origin): void {
    const [parent, key] = this.#parentOf(path);
    if (Array.isArray(parent[key]) && !Array.isArray(update)) {
      const list = this.#own(parent, key);
      this.#put(list, String(list['length']), update, origin);
    } else this.#merge(parent, key, update, origin);
  }

  /** Of several items of one list, remove the last first. */
  remove(path: Path): void {
    const [parent, key] = this.#parentOf(path);
    if (!Array.isArray(parent)) return void Reflect.deleteProperty(parent, key);
    const place = this.originAt(path.slice(0, -1));
    const origins = this.#origins.get(parent) as Map<string, Place>;
    for (let index = Number(key) + 1; index < parent.length; index++) {
      origins.set(String(index - 1), origins.get(String(index)) ?? childOf(place, String(index)));
      setSpelling(parent, String(index - 1), spellingOf(parent, String(index)));
    }
    parent.splice(Number(key), 1);
  }

  /** A value that stays as it is now, whatever changes later. */
  snapshot(value: unknown): unknown {
    if (!this.#origins.has(value)) return value;
    const copy = Array.isArray(value)
      ? value.map((item) => this.snapshot(item))
      : Object.fromEntries(
          Object.entries(value as Container).map(([key, child]) => [key, this.snapshot(child)]),
        );
    return carrySpellings(value, copy);
  }

  #merge(parent: Container, key: string, update: unknown, origin: Origin): void {
    const present = Object.hasOwn(parent, key) ? parent[key] : undefined;
    const [had, given] = [kindOf(present), kindOf(update)];
    if (present === undefined || present === null || (had === 'a scalar' && given === had))
      return this.#put(parent, key, update, origin);
    // A key with nothing after it, in YAML.
    if (update === null) return;
    if (had !== given)
      throw new Mismatch(`"${key}" is ${had}, so ${given} can't be merged into it.`);
    const own = this.#own(parent, key);
    for (const [name, child] of Object.entries(update as Container)) {
      const inner = { place: childOf(origin.place, name), spelling: spellingOf(update, name) };
      if (Array.isArray(own)) this.#put(own, String(own.length), child, inner);
      else this.#merge(own, name, child, inner);
    }
  }

  #parentOf(path: Path): [Container, string] {
    const keys = ['root', ...path.map(String)];
    const last = keys.pop() as string;
    return [keys.reduce((parent, key) => this.#own(parent, key), this.#top), last];
  }

  #own(parent: Container, key: string): Container {
    const child = parent[key] as Container;
    if (this.#origins.has(child)) return child;
    const copy = (Array.isArray(child) ? [...(child as unknown[])] : { ...child }) as Container;
    this.#origins.set(copy, new Map());
    return (parent[key] = carrySpellings(child, copy));
  }

  #put(parent: Container, key: string, value: unknown, origin: Origin): void {
    // Assigning would not do for `__proto__`.
    Object.defineProperty(parent, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
    this.#origins.get(parent)?.set(key, origin.place);
    setSpelling(parent, key, origin.spelling);
  }
}

function childOf({ file, pointer }: Place, key: string): Place {
  return { file, pointer: `${pointer}/${escapePointerKey(key)}` };
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'a list' : isFields(value) ? 'an object' : 'a scalar';
}
