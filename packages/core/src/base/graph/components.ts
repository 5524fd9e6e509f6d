/**
 * The strongly connected components of a graph, each listed after all that it leads to.
 * This is Tarjan's algorithm with its own stack, since descriptions hold very long chains.
 */
export function components<Node>(
  nodes: Iterable<Node>,
  edgesOf: (node: Node) => readonly Node[],
): Node[][] {
  interface Visit {
    node: Node;
    index: number;
    low: number;
    open: boolean;
    edges: readonly Node[];
    next: number;
  }
  const visits = new Map<Node, Visit>();
  const unassigned: Visit[] = [];
  const path: Visit[] = [];
  const result: Node[][] = [];

  const enter = (node: Node): void => {
    const visit = {
      node,
      index: visits.size,
      low: visits.size,
      open: true,
      edges: edgesOf(node),
      next: 0,
    };
    visits.set(node, visit);
    unassigned.push(visit);
    path.push(visit);
  };

  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.next < visit.edges.length) {
        const target = visit.edges[visit.next++] as Node;
        const seen = visits.get(target);
        if (!seen) enter(target);
        else if (seen.open) visit.low = Math.min(visit.low, seen.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.low = Math.min(parent.low, visit.low);
      if (visit.low !== visit.index) continue;
      const members = unassigned.splice(unassigned.lastIndexOf(visit));
      for (const member of members) member.open = false;
      result.push(members.map((member) => member.node));
    }
  }
  return result;
}
