import type { Schema } from '@gen/core';
import { KIND, kindOf, NUMERIC } from '@gen/runtime/schema/kinds';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { branchesOf, meantKinds, type Branch } from '../schemas/branches.ts';
import { rangeOf } from '../schemas/formats.ts';
import { fits, listedIn, partsOf } from '../schemas/side.ts';

const FAMILIES = {
  object: KIND.object,
  array: KIND.array,
  string: KIND.string,
  number: NUMERIC,
  boolean: KIND.boolean,
  null: KIND.null,
} as const;

/** Values of one family can be compared part by part. */
export type Family = keyof typeof FAMILIES | 'file';

/** Past this, further unions are left to the search. */
const MOST_PATHS = 5000;
const MOST_COMBINED = 100;

/** Keywords that lead elsewhere, or that refuse no value. */
const INERT = /^(\$ref|allOf|default|examples|readOnly|writeOnly|xml|exact)$/;
const CHOOSING = /^(oneOf|anyOf|discriminator)$/;
const DESCRIBING = /^(type|enum|const|properties|items|prefixItems|oneOf|anyOf)$/;

/** One of the things that a value may be: a branch of each of its unions, and one family. */
export interface Alternative {
  readonly family: Family;
  readonly kinds: number;
  /** Innermost first. Those that only choose between branches are left out. */
  readonly nodes: readonly Node[];
  /** Those of their schemas that ask something of a value. */
  readonly parts: readonly Schema[];
  /** The unions of which it has taken a branch. */
  readonly via: readonly Union[];
  /** The branches of those among them that have a discriminator. */
  readonly selected: readonly (Branch & { readonly property: string })[];
  /** All its values, where they are listed. */
  readonly values: readonly unknown[] | undefined;
}

interface Path extends Pick<Alternative, 'nodes' | 'via' | 'selected'> {
  readonly pending: readonly Union[];
}

/** Follows references and flattens unions. */
export function alternativesOf(roots: readonly Node[]): Alternative[] {
  const paths: Path[] = [{ nodes: roots, via: [], selected: [], pending: unionsOf(roots) }];
  const found: Alternative[] = [];
  for (const path of paths) {
    const [union, ...later] = path.pending.filter((one) => !path.via.includes(one));
    if (!union || paths.length > MOST_PATHS) {
      found.push(...byFamily(path));
      continue;
    }
    const branches = branchesOf(union);
    const combined = later.reduce((all, one) => all * one.branches.length, branches.length);
    const property = union.discriminator?.propertyName ?? '';
    for (const branch of branches)
      paths.push({
        nodes: [branch.node, ...path.nodes],
        via: [...path.via, union],
        selected: branch.selector ? [...path.selected, { ...branch, property }] : path.selected,
        pending: [...unionsOf([branch.node]), ...(combined > MOST_COMBINED ? [] : later)],
      });
  }
  return found;
}

/** Its nodes, and what discriminators ask of it. */
export function demandsOf({ nodes, selected }: Alternative): Node[] {
  return [...nodes, ...selected.flatMap(({ selector }) => selector ?? [])];
}

export function isAnything(alternatives: readonly Alternative[]): boolean {
  return alternatives.some(
    ({ parts, via }) => parts.length === 0 && !via.some(({ isExclusive }) => isExclusive),
  );
}

/** Whether one schema, such as `{ minLength: 1 }`, lets the value be of every family. */
export function isUntyped(alternatives: readonly Alternative[]): boolean {
  const real = alternatives.filter(({ family }) => family !== 'null');
  return (
    real.length === Object.keys(FAMILIES).length - 1 &&
    real.every(({ nodes }) => nodes === real[0]?.nodes)
  );
}

/** A union whose branches only add limits, such as lists of required keys, is a rule of one type. */
function unionsOf(nodes: readonly Node[]): Union[] {
  const describes = (part: Schema): boolean =>
    Object.keys(part).some((key) => DESCRIBING.test(key));
  return nodes
    .flatMap((node) => (node.hasLogic ? node.logic.unions : []))
    .filter(
      ({ branches, discriminator }) =>
        discriminator ?? (partsOf(branches).some(describes) || branches.length < 2),
    );
}

function byFamily({ nodes: all, via, selected }: Path): Alternative[] {
  const substanceOf = (node: Node): Schema[] => {
    const isChosen = !node.hasLogic || node.logic.unions.every((union) => via.includes(union));
    return partsOf([node]).filter((part) =>
      Object.keys(part).some((key) => !INERT.test(key) && !(isChosen && CHOOSING.test(key))),
    );
  };
  const nodes = [...new Set(all)].filter((node) => substanceOf(node).length > 0);
  const parts = [...new Set(nodes.flatMap(substanceOf))];
  if (parts.some((part) => part.not && Object.keys(part.not).length === 0)) return [];
  const isSized = parts.some(({ format }) => rangeOf(format));
  const possible =
    meantKinds(nodes) & (selected.length > 0 ? KIND.object : ~0) & (isSized ? ~KIND.fraction : ~0);
  const isFile = parts.some(({ format }) => format === 'binary');
  const listed = listedIn(parts);

  return Object.entries(FAMILIES).flatMap(([family, ofFamily]): Alternative[] => {
    const kinds = possible & ofFamily;
    if (!kinds) return [];
    const values = (
      kinds === KIND.null ? [null] : kinds === KIND.boolean ? [true, false] : listed
    )?.filter((value) => kindOf(value) & kinds && nodes.every((node) => fits(node, value)));
    const name = isFile && family === 'string' ? 'file' : (family as Family);
    return values?.length === 0
      ? []
      : [{ family: name, kinds, nodes, parts, via, selected, values }];
  });
}
