import {
  valuesOf,
  type ObjectType,
  type OperationBase,
  type Type,
  type UnionType,
} from '@gen/core';
import type { Look, Places } from '@gen/runtime/places';
import { parsed } from '../syntax/packed.ts';
import type { Catalog } from '../types/catalog.ts';
import { branchLook, clashes } from './looks.ts';
import { joined, ofItems, ofKeys, type Refer } from './places.ts';

export const REVIVE: string = './runtime/dates/revive.js';

const LONGEST_LOOK = 600;

/** The member `dates` of a value's data, where its type has a `Date`. */
export function datesData(type: Type, catalog: Catalog, refer: Refer): { dates?: Places } {
  const dates = datesIn(type, catalog, refer);
  return dates ? { dates } : {};
}

/** Whether any of the operations has a `Date` in a value. */
export function useDates(operations: readonly OperationBase[], catalog: Catalog): boolean {
  return (
    catalog.hasDates &&
    operations.some((operation) =>
      Object.values(valuesOf(operation)).some((values) =>
        values.some(({ type }) => catalog.holdsDate(type)),
      ),
    )
  );
}

/** They come from the types, and not from the schemas, so that a value has a `Date` exactly where its type does. */
function datesIn(type: Type, catalog: Catalog, refer: Refer): Places | undefined {
  if (!catalog.holdsDate(type)) return undefined;
  const within = (inner: Type | undefined): Places | undefined =>
    inner && datesIn(inner, catalog, refer);
  const extra = (): Places | undefined => {
    const rest = 'extraKeys' in type ? within(type.extraKeys) : undefined;
    const named = rest ? catalog.objectsIn(type).flatMap(({ properties }) => properties) : [];
    return ofKeys(
      named.map(({ name }) => [name, undefined]),
      rest,
    );
  };
  switch (type.kind) {
    case 'array':
      return ofItems([], within(type.item));
    case 'tuple':
      return ofItems(type.items.map(within), within(type.rest));
    case 'map':
      return ofKeys([], within(type.value));
    case 'object':
      return ofKeys(
        type.properties.map(({ name, type: own }) => [
          name,
          isUsersOwn(type, name, catalog) ? undefined : within(own),
        ]),
        within(type.rest),
      );
    case 'union':
      return joined([unionDates(type, type.members.map(within), catalog), extra()]);
    case 'intersection':
      return joined([...type.members.map(within), extra()]);
    case 'reference':
      return joined([modelDates(type.id, catalog, refer), extra()]);
    default:
      return true;
  }
}

export function modelDates(id: string, catalog: Catalog, refer: Refer): Places | undefined {
  const { type } = catalog.get(id);
  if (catalog.imported.types.has(id) || !catalog.holdsDate(type)) return undefined;
  return type.kind === 'scalar' || refer(id, 'Dates', (inner) => datesIn(type, catalog, inner));
}

/** Whether a property comes from a base for which the user has a type. */
function isUsersOwn({ bases }: ObjectType, name: string, catalog: Catalog): boolean {
  return bases.some((id) =>
    catalog
      .objectsIn(catalog.get(id).type)
      .some(
        (base) =>
          base.properties.some((property) => property.name === name) &&
          (catalog.imported.types.has(id) || isUsersOwn(base, name, catalog)),
      ),
  );
}

function unionDates(
  { members, discriminator }: UnionType,
  ofMembers: readonly (Places | undefined)[],
  catalog: Catalog,
): Places | undefined {
  const any = ofMembers.filter((places) => places !== undefined);
  if (any.length === 0) return undefined;
  const branches = (looks: readonly Look[]): Places => ({
    branches: looks.map((look, index) => {
      const places = ofMembers[index];
      return { look, ...(places && { places }) };
    }),
  });
  if (discriminator) {
    const { property, cases } = discriminator;
    return branches(
      cases.map(({ values, fallback }) =>
        fallback ? {} : { required: [property], keys: { [property]: { values } } },
      ),
    );
  }
  // `Date | string` needs no choice: its text is a date where it is written as one.
  const isScalar = (member: Type): boolean => catalog.resolve(member).kind === 'scalar';
  const rivals = members.flatMap((dated, index) =>
    ofMembers[index]
      ? members.flatMap((other) =>
          other !== dated && clashes(dated, other, catalog) ? [[dated, other]] : [],
        )
      : [],
  );
  if (rivals.some((pair) => !pair.every(isScalar)))
    return branches(members.map((member) => written(branchLook(member, catalog))));
  return rivals.length === 0 ? { either: any } : { any };
}

/** A long look would take hundreds of lines that nobody reads. */
function written(look: Look): Look {
  const json = JSON.stringify(look);
  return json.length > LONGEST_LOOK ? (parsed(json) as Look) : look;
}
