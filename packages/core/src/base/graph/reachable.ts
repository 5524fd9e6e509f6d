/** The roots and all that they lead to, nearest first. */
export function reachable<Node>(
  roots: Iterable<Node>,
  edgesOf: (node: Node) => Iterable<Node>,
): Set<Node> {
  const found = new Set(roots);
  for (const node of found) for (const next of edgesOf(node)) found.add(next);
  return found;
}
