import { isDeepStrictEqual } from 'node:util';
import type { KeyRule, MapType, ObjectType, Property, Type } from '@gen/core';
import { printBlock, printMember, travels, type Scope } from './members.ts';

/** The compiler multiplies the rules out. */
const MOST_CASES = 64;

/** The unions that say which keys of an object go together, each ready to stand beside `&`. */
export function printKeyRules(
  type: ObjectType | MapType,
  scope: Scope,
  printType: (type: Type, scope: Scope) => string,
): string[] {
  if (!type.keyRules || !scope.catalog.isPrecise) return [];
  const properties = new Map<string, Property>(
    type.kind === 'object' ? type.properties.map((property) => [property.name, property]) : [],
  );
  const typeOf = (name: string): string => {
    const known = properties.get(name)?.type ?? (type.kind === 'map' ? type.value : undefined);
    return known ? printType(known, scope) : 'unknown';
  };
  const isUsable = (name: string): boolean => {
    const property = properties.get(name);
    // TypeScript finds `toString` and its like on every object.
    return !(name in Object.prototype) && (!property || travels(property, scope));
  };
  const usable = (rule: KeyRule): KeyRule =>
    rule.map(({ present, absent }) => ({
      present: present.filter(isUsable),
      absent: absent.filter(isUsable),
    }));
  const says = (rule: KeyRule): boolean =>
    rule.every(
      ({ present, absent }) =>
        absent.length > 0 || present.some((name) => !properties.get(name)?.required),
    );

  const inherited = (type.kind === 'object' ? type.bases : [])
    .map((id) => scope.catalog.resolve(scope.catalog.get(id).type))
    .flatMap((base) => (base.kind === 'object' ? (base.keyRules ?? []) : []));
  const isOwn = (rule: KeyRule): boolean => !inherited.some((one) => isDeepStrictEqual(one, rule));

  let count = 1;
  return type.keyRules
    .filter(isOwn)
    .map(usable)
    .filter((rule) => says(rule) && (count *= rule.length) <= MOST_CASES)
    .map((rule) => {
      const cases = rule.map(({ present, absent }) =>
        printBlock([
          ...present.map((name) => printMember(name, true, typeOf(name))),
          ...absent.map((name) => printMember(name, false, 'never')),
        ]),
      );
      return `(${[...new Set(cases)].join(' | ')})`;
    });
}
