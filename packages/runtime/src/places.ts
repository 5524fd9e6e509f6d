import { getOwn } from './data.ts';

/** Where a value has parts of one kind, such as dates. `true` is the value itself, and a function gives a model's. */
export type Places = true | PlacesWithin | (() => Places);

export interface PlacesWithin {
  /** `false` is for a key that has none, and that `rest` does not cover. */
  readonly keys?: Readonly<Record<string, Places | false>>;
  readonly rest?: Places;
  readonly prefix?: readonly (Places | false)[];
  /** Of the items after `prefix`. */
  readonly items?: Places;
  /** Each of these holds too. */
  readonly all?: readonly Places[];
  /** Those of a union's branches, where it does not matter which one a value is of. */
  readonly any?: readonly Places[];
  /** The same, where no branch has text in the place of another's date. */
  readonly either?: readonly Places[];
  /** The branches of a union, where it matters. */
  readonly branches?: readonly { readonly look: Look; readonly places?: Places }[];
}

/** Enough of a type to tell its values from those of another. */
export interface Look {
  readonly type?: 'string' | 'number' | 'boolean' | 'date' | 'array' | 'object';
  readonly values?: readonly unknown[];
  readonly required?: readonly string[];
  readonly keys?: Readonly<Record<string, Look>>;
  readonly items?: Look;
  /** Those of a union's members, of which the best counts. */
  readonly members?: readonly Look[];
}

export type OpenPlaces = true | PlacesWithin;

/** All that applies to one value, each once, so that the work on nested unions does not multiply. */
export function openPlaces(
  list: readonly Places[],
  alternatives: (places: PlacesWithin) => readonly Places[],
): OpenPlaces[] {
  const found = new Set(list);
  for (const one of found) {
    if (typeof one === 'function') found.add(one());
    else if (one !== true)
      for (const inner of [...(one.all ?? []), ...alternatives(one)]) found.add(inner);
  }
  return [...found].filter((one) => typeof one !== 'function');
}

/** Those of a property or an item. */
export function placesAt(list: readonly OpenPlaces[], key: string | number): Places[] {
  return list.flatMap((one) => {
    if (one === true) return [];
    const own =
      typeof key === 'number'
        ? (one.prefix?.[key] ?? one.items)
        : (getOwn(one.keys, key) ?? one.rest);
    return own ? [own] : [];
  });
}
