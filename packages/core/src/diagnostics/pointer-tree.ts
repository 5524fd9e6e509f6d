/** The pointers to find in a file, so that a scan can skip everything else. */
export class PointerTree {
  readonly children = new Map<string, PointerTree>();
  readonly #parent: PointerTree | undefined;
  offset: number | undefined;

  constructor(parent?: PointerTree) {
    this.#parent = parent;
  }

  add([key, ...rest]: readonly string[]): PointerTree {
    if (key === undefined) return this;
    const child = this.children.get(key) ?? new PointerTree(this);
    this.children.set(key, child);
    return child.add(rest);
  }

  /** A node that is missing, or behind a YAML alias, is shown at its nearest ancestor. */
  get nearestOffset(): number {
    return this.offset ?? this.#parent?.nearestOffset ?? 0;
  }
}
