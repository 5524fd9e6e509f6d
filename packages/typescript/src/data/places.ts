import { camelCase, NameTable, type OutputFile } from '@gen/core';
import type { Places } from '@gen/runtime/places';
import { generatedFile } from '../output/files.ts';
import { Imports } from '../syntax/imports.ts';
import { Code, valueStatement } from '../syntax/value.ts';

/** No group's file has a dot in its name. */
export const PLACES_MODULE: string = 'models.places';

/** How one file refers to the places of a model. `find` is asked for them once. */
export type Refer = (id: string, kind: 'Dates' | 'Secrets', find: Find) => Places;
export type Find = (refer: Refer) => Places | undefined;

interface Wanted {
  readonly name: string;
  readonly find: Find;
}

/** A longer chain of models goes on through a function, so that it can't exhaust the stack. */
const DEEPEST = 16;

/** Gives each model's dates and secrets a constant, so that a bundle has only those that it needs. */
export class PlaceCollector {
  readonly #table = new NameTable();
  readonly #wanted = new Map<string, Wanted>();

  referFrom(imports: Imports): Refer {
    return (...model) =>
      asPlaces(imports.value(this.#want(...model).name, `./${PLACES_MODULE}.js`));
  }

  /** The file of the constants, formatted, if any is needed. Call it once all that refers to them has been written. */
  files(): OutputFile[] {
    const imports = new Imports();
    const statements: string[] = [];
    const [begun, declared] = [new Set<string>(), new Set<string>()];
    const declare = ({ name, find }: Wanted, depth: number): void => {
      if (begun.has(name) || depth > DEEPEST) return;
      begun.add(name);
      const places = find((...model) => {
        const other = this.#want(...model);
        declare(other, depth + 1);
        // Only a loop needs a function.
        return asPlaces(declared.has(other.name) ? other.name : `() => ${other.name}`);
      });
      const type = imports.type('Places', './runtime/places.js');
      statements.push(valueStatement(`export const ${name}: ${type}`, places ?? {}));
      declared.add(name);
    };
    for (const wanted of this.#wanted.values()) declare(wanted, 0);
    return statements.length === 0
      ? []
      : [generatedFile(`${PLACES_MODULE}.ts`, [String(imports), ...statements].join('\n'))];
  }

  #want(...[id, kind, find]: Parameters<Refer>): Wanted {
    const key = `${kind} ${id}`;
    const wanted = this.#wanted.get(key) ?? { name: this.#table.claim(camelCase(id) + kind), find };
    this.#wanted.set(key, wanted);
    return wanted;
  }
}

function asPlaces(expression: string): Places {
  return new Code(expression) as Places;
}

/** The places of several things that all hold. */
export function joined(list: readonly (Places | undefined)[]): Places | undefined {
  const all = list.filter((one) => one !== undefined);
  return all.length > 1 ? { all } : all[0];
}

/** The places of an object. A key with none is listed only to keep `rest` from it. */
export function ofKeys(
  entries: readonly (readonly [string, Places | undefined])[],
  rest: Places | undefined,
): Places | undefined {
  const keys = entries.flatMap(([key, places]) =>
    places || rest ? [[key, places ?? false] as const] : [],
  );
  if (keys.length === 0) return rest && { rest };
  return { keys: Object.fromEntries(keys), ...(rest && { rest }) };
}

/** The places of a list. */
export function ofItems(
  prefix: readonly (Places | undefined)[],
  items: Places | undefined,
): Places | undefined {
  if (!items && !prefix.some(Boolean)) return undefined;
  return {
    ...(prefix.length > 0 && { prefix: prefix.map((places) => places ?? false) }),
    ...(items && { items }),
  };
}
