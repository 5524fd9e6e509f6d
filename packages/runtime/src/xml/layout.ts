// Where the XML Object puts each value. Reading and writing both go by this.
import { memoize } from '../data.ts';
import type { Schema, Schemas, XmlNodeType } from '../schema/schema.ts';
import { escapeName, INSTANCE_NAMESPACE, splitName, unescapeName, XML_NAMESPACE } from './names.ts';
import { shapeFinder, type Shape } from './shapes.ts';

/** A shape, as the node that it is in one place. */
export interface Spot {
  readonly shape: Shape;
  readonly node: XmlNodeType;
  /** Without a prefix. For what is no node, the name that its items inherit. */
  readonly name: string;
  /** Those that are accepted. None, where the description leaves the name open. */
  readonly names: readonly string[];
  readonly prefix: string | undefined;
  readonly namespace: string | undefined;
}

export interface Member {
  readonly key: string;
  readonly spots: readonly Spot[];
}

export interface Items {
  readonly leading: readonly (readonly Spot[])[];
  readonly others: readonly Spot[];
}

export class Layout {
  readonly #shapesOf: (schema: Schema) => readonly Shape[];

  constructor(named: (name: string) => Schema) {
    this.#shapesOf = shapeFinder(named);
  }

  /** A document has one root, so a list is wrapped there whatever its schema says. */
  readonly rootsOf: (schema: Schema) => readonly Spot[] = memoize((schema: Schema) =>
    this.#shapesOf(schema).map((shape) => ({
      ...unnamedSpot(shape, shape.kind === 'array' ? 'items' : 'root'),
      node: 'element',
    })),
  );

  readonly membersOf: (shape: Shape) => readonly Member[] = memoize(({ properties }: Shape) => {
    const members = [...properties].map(([key, schema]) => ({
      key,
      spots: this.#shapesOf(schema).map((shape) => spotOf(shape, key)),
    }));
    const owners = new Map<string, Set<string>>();
    for (const { key, spots } of members)
      for (const id of spots.flatMap((spot) => this.#idsOf(spot)))
        owners.set(id, (owners.get(id) ?? new Set<string>()).add(key));
    // Two properties of one component would have one name, and no reader could tell them apart.
    return members.map(({ key, spots }) => ({
      key,
      spots: spots.map((spot) =>
        this.#idsOf(spot).some((id) => owners.get(id)?.size !== 1)
          ? this.#renamed(spot, key)
          : spot,
      ),
    }));
  });

  /** A property without a namespace takes a node of any, so the others choose before it. */
  readonly readingOrderOf: (shape: Shape) => readonly Member[] = memoize((shape: Shape) => {
    const rank = ({ spots }: Member): number =>
      spots.flatMap((spot) => this.#nodesOf(spot)).some(({ namespace }) => namespace) ? 0 : 1;
    return [...this.membersOf(shape)].sort((a, b) => rank(a) - rank(b));
  });

  /** The kinds and names of the nodes that properties have without a namespace. */
  readonly plainNamesOf: (shape: Shape) => readonly string[] = memoize((shape: Shape) =>
    this.membersOf(shape)
      .flatMap(({ spots }) => spots.flatMap((spot) => this.#nodesOf(spot)))
      .flatMap(({ node, name, namespace }) => (namespace === undefined ? `${node} ${name}` : [])),
  );

  readonly itemsOf: (list: Spot) => Items = memoize((list: Spot) => {
    const spotsOf = (schema: Schema): Spot[] =>
      this.#shapesOf(schema).map((shape) => {
        const spot =
          list.names.length > 0
            ? spotOf(shape, unescapeName(list.name))
            : unnamedSpot(shape, 'item');
        // An item needs a node of its own, to be told from the next.
        return spot.node === 'none' || spot.node === 'attribute'
          ? { ...spot, node: 'element' }
          : spot;
      });
    const own = this.#ownItems.get(list);
    const named = (spots: Spot[]): Spot[] =>
      own === undefined ? spots : spots.map((spot) => ({ ...spot, name: own, names: [own] }));
    const { prefixItems, items } = list.shape;
    return {
      leading: prefixItems.map((one) => named(spotsOf(one))),
      others: named(spotsOf(items)),
    };
  });

  /** For a key that no property names. Its node is always an element, and a list repeats it. */
  entryOf(rest: Schema, key: string): readonly Spot[] {
    const name = escapeName(key);
    return this.#shapesOf(rest).map((shape) => {
      const spot = { ...spotOf(shape, 'entry'), name, names: [name] };
      const isRepeated = shape.kind === 'array' && spot.node === 'none';
      return isRepeated ? this.#renamed(spot, key) : { ...spot, node: 'element' };
    });
  }

  /** The name that an unwrapped list gives its items, in the place of their own. */
  readonly #ownItems = new WeakMap<Spot, string>();

  #renamed(spot: Spot, key: string): Spot {
    const name = escapeName(key);
    const renamed = { ...spot, name, names: [name] };
    if (spot.node === 'none') this.#ownItems.set(renamed, name);
    return renamed;
  }

  /** An unwrapped list shows only as its items. */
  #nodesOf(spot: Spot): readonly Spot[] {
    return spot.node === 'none' && spot.shape.kind === 'array' ? this.itemsOf(spot).others : [spot];
  }

  /** What tells the nodes of one property from those of another. */
  #idsOf(spot: Spot): string[] {
    return this.#nodesOf(spot)
      .filter(({ node }) => node === 'element' || node === 'attribute')
      .map(({ node, namespace = '', name }) => `${node} ${namespace} ${name}`);
  }
}

export const layoutOf: (schemas: Schemas) => Layout = memoize(
  (schemas: Schemas) => new Layout((name) => schemas[name] as Schema),
);

function spotOf(shape: Shape, key: string): Spot {
  const { xml, kind, componentNames } = shape;
  const node = nodeOf(shape);
  const given = node === 'none' ? undefined : xml.name;
  const inferred = node === 'none' || !xml.inferredName ? [] : componentNames;
  const [prefix, local] = splitName(given ?? inferred[0] ?? key);
  // A colon in a key is mostly just a character.
  const isPrefixed = given !== undefined || prefix === 'xml' || prefix === 'xsi';
  const name = escapeName(isPrefixed ? local : (inferred[0] ?? key));
  const written = xml.prefix ?? (isPrefixed ? prefix : undefined);
  return {
    shape,
    node: kind === 'object' && node !== 'none' ? 'element' : node,
    name,
    names: inferred.length === 0 || given !== undefined ? [name] : [name, escapeName(key)],
    prefix: written && escapeName(written),
    namespace:
      written === 'xml'
        ? XML_NAMESPACE
        : (xml.namespace ?? (written === 'xsi' ? INSTANCE_NAMESPACE : undefined)),
  };
}

/** A root, or an item of one: no property lends it a name. */
function unnamedSpot(shape: Shape, fallback: string): Spot {
  const { xml, componentNames } = shape;
  const spot = spotOf(
    { ...shape, xml: { ...xml, nodeType: 'element' } },
    componentNames[0] ?? fallback,
  );
  const isText = xml.nodeType === 'text' || xml.nodeType === 'cdata';
  return {
    ...spot,
    shape,
    node: isText && shape.kind !== 'object' ? xml.nodeType : 'element',
    names: xml.name === undefined ? componentNames.map(escapeName) : [spot.name],
  };
}

function nodeOf({ xml: { nodeType }, kind }: Shape): XmlNodeType {
  if (nodeType !== 'none') return nodeType ?? (kind === 'array' ? 'none' : 'element');
  return kind === 'object' || kind === 'array' ? 'none' : 'text';
}
