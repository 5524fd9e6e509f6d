import type { Leftover } from './logic.ts';
import type { Node, Slot } from './node.ts';
import type { Run } from './run.ts';

export type Key = string | number;

/** What a node's `unevaluated…` keywords ask of each key or index of a value. */
function leftoversOf(run: Run, node: Node, value: unknown): (key: Key) => Node[] {
  const rules = node.logic.leftovers
    .filter(({ isOfItems }) => isOfItems === Array.isArray(value))
    .map((leftover) => [leftover, [...applyingTo(run, leftover.scope, value)]] as const);

  function evaluates(other: Node, key: Key, { owner, isOfItems }: Leftover): boolean {
    const { leftovers, containments } = other.logic;
    const slot = ownSlot(run, other, key);
    return (
      slot.nodes.length > 0 ||
      slot.isHidden ||
      leftovers.some((inner) => inner.owner !== owner && inner.isOfItems === isOfItems) ||
      (typeof key === 'number' &&
        containments.some((one) => run.visit(one.node, (value as unknown[])[key])))
    );
  }

  return (key) =>
    rules
      .filter(([leftover, others]) => !others.some((other) => evaluates(other, key, leftover)))
      .map(([leftover]) => leftover.node);
}

/** Everything that a node asks of each key or index of a value. */
export function slotsOf(run: Run, node: Node, value: unknown): (key: Key) => Slot {
  const own = (key: Key): Slot => ownSlot(run, node, key);
  if (!node.hasLogic || node.logic.leftovers.length === 0) return own;
  const leftover = leftoversOf(run, node, value);
  return (key) => {
    const [first, second] = [own(key), leftover(key)];
    return {
      nodes: [...first.nodes, ...second],
      isDeclared: first.isDeclared && first.nodes.length > 0,
      isHidden: first.isHidden || second.some(({ isHidden }) => isHidden),
    };
  };
}

function ownSlot(run: Run, node: Node, key: Key): Slot {
  return typeof key === 'number' ? node.ofItem(key) : node.ofKey(key, run);
}

/** A node, and the branches and consequences that hold for a value in its place. */
function applyingTo(run: Run, root: Node, value: unknown): Set<Node> {
  const found = new Set([root]);
  for (const { logic } of found) {
    for (const union of logic.unions) {
      const selected = union.select(value);
      if (selected) found.add(selected);
      else for (const branch of union.branches) if (run.visit(branch, value)) found.add(branch);
    }
    for (const { test, then, otherwise } of logic.conditions)
      if (run.visit(test, value)) found.add(test).add(then);
      else found.add(otherwise);
  }
  return found;
}
