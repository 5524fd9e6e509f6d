import type { Layout, Spot } from './layout.ts';
import { isHint, type Attribute, type Element } from './parse.ts';

/** The nodes inside one element, which its properties take one after another. */
export class Pool {
  readonly element: Element;
  isTextTaken: boolean = false;
  /** A node of such a name must have a namespace to go to a spot with one. */
  plainNames: readonly string[] = [];
  readonly #layout: Layout;
  readonly #isStrict: boolean;
  readonly #taken = new Set<Attribute>();
  readonly #byName = new Map<string, Attribute[]>();

  constructor(element: Element, layout: Layout, isStrict: boolean) {
    this.element = element;
    this.#layout = layout;
    this.#isStrict = isStrict;
    const add = (key: string, node: Attribute): void => {
      if (!this.#byName.get(key)?.push(node)) this.#byName.set(key, [node]);
    };
    for (const node of element.elements) add(node.name, node);
    for (const node of element.attributes) add(`@${node.name}`, node);
  }

  /** The free elements or attributes that one of these spots would be, in the document's order. */
  find(spots: readonly Spot[]): Attribute[] {
    const found = new Set<Attribute>();
    let sources = 0;
    for (const spot of spots)
      for (const name of spot.node === 'element' || spot.node === 'attribute' ? spot.names : []) {
        const before = found.size;
        const isExact =
          this.#isStrict ||
          (spot.namespace !== undefined && this.plainNames.includes(`${spot.node} ${name}`));
        for (const node of this.#byName.get(spot.node === 'attribute' ? `@${name}` : name) ?? [])
          if (!this.#taken.has(node) && isInNamespace(node, spot, isExact)) found.add(node);
        if (found.size > before) sources++;
      }
    const { elements, attributes } = this.element;
    return sources > 1
      ? [...attributes, ...elements].filter((node) => found.has(node))
      : [...found];
  }

  /** Whether there is a node for a property. `outer` are the objects without a node that it lies in. */
  holds(spot: Spot, outer: readonly Spot['shape'][] = []): boolean {
    const { node, shape } = spot;
    if (node === 'text' || node === 'cdata') return !this.isTextTaken && this.hasText;
    if (node !== 'none') return this.find([spot]).length > 0;
    if (outer.includes(shape)) return false;
    const { leading, others } = this.#layout.itemsOf(spot);
    const inner =
      shape.kind === 'array'
        ? [...leading.flat(), ...others]
        : this.#layout.membersOf(shape).flatMap(({ spots }) => spots);
    return inner.some((one) => this.holds(one, [...outer, shape]));
  }

  /** Space between elements is no text. */
  get hasText(): boolean {
    const { text, elements } = this.element;
    return elements.length === 0 ? text !== '' : /\S/.test(text);
  }

  take(nodes: readonly Attribute[]): void {
    for (const node of nodes) this.#taken.add(node);
  }

  /** What no property has taken, by name. */
  *rest(): Generator<[name: string, nodes: Attribute[]]> {
    for (const nodes of this.#byName.values()) {
      const free = nodes.filter((node) => !this.#taken.has(node) && !isHint(node));
      if (free[0]) yield [free[0].name, free];
    }
  }
}

/** A lenient reader minds only a namespace that is there and differs. */
export function isInNamespace(node: Attribute, { namespace }: Spot, isStrict: boolean): boolean {
  if (namespace === undefined) return !isHint(node);
  return namespace === (node.namespace ?? (isStrict ? '' : namespace));
}
