/** The pointers to find in a file, so that a scan can skip everything else. */
export class PointerTree {
  readonly children = new Map<string, PointerTree>();
  readonly #parent: PointerTree | undefined;
  offset: number | undefined;

  constructor(parent?: PointerTree) {
    this.#parent = parent;
  }

  add(keys: readonly string[]): PointerTree {
    return keys.reduce<PointerTree>((node, key) => {
      const child = node.children.get(key) ?? new PointerTree(node);
      node.children.set(key, child);
      return child;
    }, this);
  }

  /** A node that is missing, or behind a YAML alias, is shown at its nearest ancestor. */
  get nearestOffset(): number {
    return this.offset ?? this.#parent?.nearestOffset ?? 0;
  }
}
