import type { Schema } from '@gen/core';
import { memoize } from '@gen/runtime/data';
import { ANY_KIND, KIND } from '@gen/runtime/schema/kinds';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { listedIn, originOf, partsOf } from './side.ts';

export interface Branch {
  readonly node: Node;
  /** What a discriminator asks of a value before it leads here. */
  readonly selector?: Node;
  /** The discriminator's values that lead here. The fallback has none. */
  readonly tags?: readonly string[];
}

/** The branches that a value can get to. */
export const branchesOf: (union: Union) => readonly Branch[] = memoize((union: Union) => {
  const { branches, discriminator } = union;
  if (!discriminator || !branches[0]) return branches.map((node) => ({ node }));
  const { propertyName: name, mapping, defaultMapping } = discriminator;
  const { side } = originOf(branches[0]);
  const tagsByNode = new Map<Node, string[]>();
  for (const tag of Object.keys(mapping)) {
    const node = union.select({ [name]: tag }) as Node;
    tagsByNode.set(node, [...(tagsByNode.get(node) ?? []), tag]);
  }
  const selecting = (tag: Schema, required: string[]): Node =>
    side.nodeOf({ type: 'object', required, properties: { [name]: tag } });
  const found: Branch[] = [...tagsByNode].map(([node, tags]) => ({
    node,
    tags,
    selector: selecting({ enum: tags.flatMap(readingsOf) }, [name]),
  }));
  if (defaultMapping !== undefined)
    found.push({
      node: union.select({}) as Node,
      selector: selecting({ not: { enum: Object.keys(mapping).flatMap(readingsOf) } }, []),
    });
  return [
    ...found,
    ...branches.filter(({ kinds }) => kinds === KIND.null).map((node) => ({ node })),
  ];
});

export function nodesOf({ node, selector }: Branch): Node[] {
  return selector ? [selector, node] : [node];
}

/** The values that are written as this text. */
export function readingsOf(text: string): (string | number | boolean)[] {
  if (text === 'true' || text === 'false') return [text, text === 'true'];
  return Number.isFinite(Number(text)) && String(Number(text)) === text
    ? [text, Number(text)]
    : [text];
}

/** A schema that has properties and no type is meant for objects, and one with items for arrays. */
export function meantKinds(nodes: readonly Node[]): number {
  const kinds = nodes.reduce((all, node) => all & node.possibleKinds, ANY_KIND);
  if (kinds !== ANY_KIND) return kinds;
  const parts = partsOf(nodes);
  if (listedIn(parts) || parts.some((part) => part.anyOf ?? part.oneOf)) return kinds;
  const has = (...keywords: (keyof Schema)[]): boolean =>
    parts.some((part) => keywords.some((keyword) => keyword in part));
  return (
    (has('properties', 'additionalProperties', 'patternProperties') ? KIND.object : 0) |
      (has('items', 'prefixItems') ? KIND.array : 0) || kinds
  );
}
