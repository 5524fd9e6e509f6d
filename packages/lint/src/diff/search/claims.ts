import type { Schema } from '@gen/core';
import { getOwn, type Fields } from '@gen/runtime/data';
import type { Containment } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import type { Member } from '../schemas/members.ts';
import { fits } from '../schemas/side.ts';

/** Something that the value which is searched for has to satisfy. */
export type Claim =
  | { readonly is: 'fit' | 'miss'; readonly node: Node }
  /** It fails a keyword whose opposite no keyword can say. */
  | { readonly is: 'breach'; readonly node: Node }
  | { readonly is: 'absent'; readonly key: string }
  | Presence
  | ({ readonly is: 'count' } & Containment)
  | Choice;

/** It has this member, which fits and misses these. */
export interface Presence {
  readonly is: 'present';
  readonly member: Member;
  readonly fits?: readonly Node[];
  readonly misses?: readonly Node[];
  /** What the key itself misses. */
  readonly keyMisses?: readonly Node[];
}

/** All claims of one of the options hold. */
export interface Choice {
  readonly is: 'choice';
  readonly options: (known: readonly Node[]) => Claim[][];
  /** A quicker way to tell than by the options. */
  readonly isMet?: (value: unknown) => boolean;
  /** Set for a `oneOf` of the sender's, whose branch tells which keys are sent. */
  readonly namesKeys?: boolean;
}

/** `none` is proven. With `unknown`, the value is a near miss. */
export type Outcome =
  | { readonly verdict: 'none'; readonly value?: undefined }
  | { readonly verdict: 'found' | 'unknown'; readonly value: unknown };

export const NONE: Outcome = { verdict: 'none' };

export const fit = (node: Node): Claim => ({ is: 'fit', node });
export const miss = (node: Node): Claim => ({ is: 'miss', node });
export const either = (...options: Claim[][]): Choice => ({ is: 'choice', options: () => options });

export function nodesClaimed(claims: readonly Claim[], is: 'fit' | 'miss' | 'breach'): Node[] {
  return claims.flatMap((claim) => (claim.is === is ? claim.node : []));
}

/** The tightest of the bounds on a count. */
export function countBounds(
  parts: readonly Schema[],
  of: 'Length' | 'Items' | 'Properties',
): [least: number, most: number] {
  return [
    Math.max(0, ...parts.map((part) => part[`min${of}`] ?? 0)),
    Math.min(...parts.map((part) => part[`max${of}`] ?? Infinity)),
  ];
}

/** It only steers the search, so it may be rough about members that have no name. */
export function holds(claim: Claim, value: unknown): boolean {
  switch (claim.is) {
    case 'fit':
      return fits(claim.node, value);
    case 'miss':
    case 'breach':
      return !fits(claim.node, value);
    case 'absent':
      return getOwn(value as Fields, claim.key) === undefined;
    case 'count': {
      const count = (value as unknown[]).filter((item) => fits(claim.node, item)).length;
      return count >= claim.least && count <= claim.most;
    }
    case 'present': {
      const { member, fits: wanted = [], misses = [] } = claim;
      const child =
        typeof member === 'object' ? undefined : getOwn(value as Fields, String(member));
      return (
        child !== undefined &&
        wanted.every((node) => fits(node, child)) &&
        !misses.some((node) => fits(node, child))
      );
    }
    case 'choice':
      return (
        claim.isMet?.(value) ??
        claim.options([]).some((option) => option.every((one) => holds(one, value)))
      );
  }
}
