import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import { DEFINITIONS, SLOTS } from '../walk/structure.ts';
import { componentsOf, mappedSchema, targetOf, type Written } from '../walk/walk.ts';

type Step = (schema: Cursor) => readonly Cursor[];

/** The ways from one schema to others, in a description as it is written. */
export class Relations {
  readonly #written: Written;
  /** The components that build on a schema, by its value. */
  readonly #children = new Map<unknown, Cursor[]>();

  constructor(written: Written) {
    this.#written = written;
    for (const { kind, at } of componentsOf(written))
      for (const { value } of kind === 'schema' ? closure([at], this.bases).slice(1) : []) {
        if (!this.#children.has(value)) this.#children.set(value, []);
        this.#children.get(value)?.push(at);
      }
  }

  /** What every value of the schema must match too. */
  readonly bases: Step = (at) => {
    const target = targetOf(at, this.#written);
    return [...(target ? [target] : []), ...at.get('allOf').items()];
  };

  /** The members of its union, also those that only a discriminator joins to it. */
  readonly members: Step = (at) => {
    const discriminator = at.get('discriminator');
    const listed = [...at.get('oneOf').items(), ...at.get('anyOf').items()];
    if (!discriminator.exists) return listed;
    const entries = discriminator
      .get('mapping')
      .entries()
      .map(([, entry]) => entry);
    return [
      ...(listed.length > 0 ? listed : (this.#children.get(at.value) ?? [])),
      ...[...entries, discriminator.get('defaultMapping')].flatMap(
        (entry) => mappedSchema(entry, this.#written) ?? [],
      ),
    ];
  };

  /** All that may apply to the same value. */
  readonly inPlace: Step = (at) => [...this.bases(at), ...this.members(at), ...consequencesOf(at)];

  /** All that may apply to the value, or to any part of it. */
  readonly within: Step = (at) => [
    ...this.inPlace(at),
    ...at.entries().flatMap(([key, child]) => {
      const shape = DEFINITIONS.includes(key) ? undefined : SLOTS.schema?.get(key)?.[1];
      if (shape === undefined) return [];
      return shape === 'one' && !Array.isArray(child.value) ? child : childrenOf(child);
    }),
  ];

  /** The member that the schema's discriminator selects for a value. */
  selected(at: Cursor, value: Readonly<Record<string, unknown>>): Cursor | undefined {
    const tag = value[tagOf(at) ?? ''];
    if (typeof tag !== 'string') return undefined;
    const nameOf = (member: Cursor): string | undefined =>
      parsePointer((targetOf(member, this.#written) ?? member).pointer).at(-1);
    return (
      mappedSchema(at.get('discriminator').get('mapping').get(tag), this.#written) ??
      this.members(at).find((member) => nameOf(member) === tag)
    );
  }
}

/** The roots and all that steps lead to, each once. */
export function closure(roots: readonly Cursor[], step: Step): Cursor[] {
  const found = new Map(roots.filter(({ exists }) => exists).map((at) => [at.value, at]));
  for (const at of found.values())
    for (const next of step(at))
      if (next.exists && !found.has(next.value)) found.set(next.value, next);
  return [...found.values()];
}

/** What applies to a value under some condition. */
export function consequencesOf(at: Cursor): Cursor[] {
  return [
    at.get('then'),
    at.get('else'),
    ...childrenOf(at.get('dependentSchemas')),
    ...childrenOf(at.get('dependencies')),
  ].filter(({ exists }) => exists);
}

/** The property that the schema's discriminator names. */
export function tagOf(at: Cursor): string | undefined {
  const name = at.get('discriminator').peek('propertyName') ?? at.peek('discriminator');
  return typeof name === 'string' ? name : undefined;
}

export function childrenOf(at: Cursor): Cursor[] {
  return [...at.items(), ...at.entries().map(([, child]) => child)];
}
