import { NameTable } from '@gen/core';
import { stringLiteral } from './literal.ts';

interface Binding {
  readonly local: string;
  isValue: boolean;
}

/** The imports of one file. Asking for a symbol's name is what imports it, so none is ever unused. */
export class Imports {
  readonly #locals: NameTable;
  readonly #root: string;
  readonly #folder: string | undefined;
  readonly #wholes = new Set<string>();
  readonly #modules = new Map<string, Map<string, Binding>>();

  /** `declared` are the file's own names. An import that wants one of them gets an alias. `root` leads from the file to the generated folder, and `folder` back. */
  constructor(declared: Iterable<string> = [], root: string = './', folder?: string) {
    this.#folder = folder;
    this.#root = root;
    this.#locals = new NameTable(declared);
  }

  /** `alias` is for when the name is taken. */
  type(name: string, from: string, alias: string = name): string {
    return this.#bind(name, from, alias).local;
  }

  value(name: string, from: string): string {
    const binding = this.#bind(name, from);
    binding.isValue = true;
    return binding.local;
  }

  /** A member of an object literal, which has the name of the value. */
  member(name: string, from: string): string {
    const local = this.value(name, from);
    return local === name ? name : `${name}: ${local}`;
  }

  /** A module's default export. */
  whole(local: string, from: string): string {
    const binding = this.#bind(local, from);
    this.#wholes.add(from);
    return binding.local;
  }

  /** The import statements: packages, then relative paths, each in alphabetical order. */
  toString(): string {
    const order = (from: string): string => (from.startsWith('.') ? `1${from}` : `0${from}`);
    const modules = [...this.#modules].sort(([a], [b]) => (order(a) < order(b) ? -1 : 1));
    return modules
      .map(([from, bindings]) => {
        const all = [...bindings].sort(([a], [b]) => (a < b ? -1 : 1));
        if (this.#wholes.has(from))
          return `import ${all[0]?.[1].local} from ${stringLiteral(from)};\n`;
        const values = all.filter(([, { isValue }]) => isValue);
        const names = [...values, ...all.filter(([, { isValue }]) => !isValue)].map(
          ([name, { local, isValue }]) => {
            return `${values.length > 0 && !isValue ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`;
          },
        );
        return `import ${values.length > 0 ? '' : 'type '}{ ${names.join(', ')} } from ${stringLiteral(this.#pathTo(from))};\n`;
      })
      .join('');
  }

  #pathTo(from: string): string {
    const own = `./${this.#folder}/`;
    return this.#folder && from.startsWith(own)
      ? `./${from.slice(own.length)}`
      : from.replace(/^\.\//, this.#root);
  }

  #bind(name: string, from: string, alias: string = name): Binding {
    const bindings = this.#modules.get(from) ?? new Map<string, Binding>();
    const binding = bindings.get(name) ?? {
      local: this.#locals.claim(name === 'default' ? alias : name, alias),
      isValue: false,
    };
    this.#modules.set(from, bindings.set(name, binding));
    return binding;
  }
}
