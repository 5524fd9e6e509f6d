import type { DescriptionNode } from '@gen/core';
import { visitNames, type NameKind } from './names.ts';
import type { Rule } from './rule.ts';

const CASINGS = {
  camelCase: /^[a-z][a-zA-Z\d]*$/,
  snake_case: /^[a-z][a-z\d]*(_[a-z\d]+)*$/,
  'kebab-case': /^[a-z][a-z\d]*(-[a-z\d]+)*$/,
  PascalCase: /^[A-Z][a-zA-Z\d]*$/,
};

type Casing = keyof typeof CASINGS;

const ALL = Object.keys(CASINGS) as Casing[];

/** Where each name of one kind is used. */
type Uses = Map<string, { node: DescriptionNode; keys: string[] }[]>;

export const consistentCasing: Rule = {
  hint: 'Write names of one kind in one way.',
  create(report) {
    const kinds = new Map<NameKind, Uses>();
    return {
      node: (node) =>
        visitNames(node, (kind, name, ...keys) => {
          const uses: Uses = kinds.get(kind) ?? new Map<string, never[]>();
          kinds.set(kind, uses);
          (uses.get(name) ?? uses.set(name, []).get(name))?.push({ node, keys });
        }),
      end() {
        for (const [kind, uses] of kinds) {
          const fitting = (casing: Casing): number =>
            [...uses.keys()].filter((name) => CASINGS[casing].test(name)).length;
          const usual = ALL.toSorted((a, b) => fitting(b) - fitting(a))[0] as Casing;
          for (const [name, places] of uses) {
            // A name such as `@type` or `filter[name]` follows some other convention.
            const own = ALL.find((casing) => CASINGS[casing].test(name));
            if (!own || CASINGS[usual].test(name)) continue;
            for (const { node, keys } of places)
              report(
                node,
                `The ${kind} "${name}" is in ${own}, and most are in ${usual}.`,
                ...keys,
              );
          }
        }
      },
    };
  },
};

function demanding(casing: Casing, applies: (kind: NameKind) => boolean): Rule {
  return {
    hint: `Write it in ${casing}.`,
    create: (report) => ({
      node: (node) =>
        visitNames(node, (kind, name, ...keys) => {
          if (applies(kind) && !CASINGS[casing].test(name))
            report(node, `The ${kind} "${name}" is not in ${casing}.`, ...keys);
        }),
    }),
  };
}

export const snakeCase: Rule = demanding('snake_case', (kind) => kind !== 'schema name');

export const schemaCase: Rule = demanding('PascalCase', (kind) => kind === 'schema name');
