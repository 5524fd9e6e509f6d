import { setOwn, type Fields } from '../data.ts';
import type { Schema } from '../schema/schema.ts';
import { chooseBranches, chooseList } from './branch.ts';
import type { Layout, Spot } from './layout.ts';
import { unescapeName } from './names.ts';
import { isHint, parseDocument, XmlFault, type Attribute, type Element } from './parse.ts';
import { isInNamespace, Pool } from './pool.ts';
import { scalarOf } from './scalars.ts';
import { ANYTHING, type Shape } from './shapes.ts';

export interface Reading {
  /** A server refuses what is out of place. A client passes over it. */
  readonly isStrict: boolean;
  readonly nesting: number;
  readonly parseJson: (text: string) => unknown;
}

/** A document as the value that it stands for. What has the wrong type is left for the validator to name. */
export function readXml(layout: Layout, schema: Schema, text: string, reading: Reading): unknown {
  const root = parseDocument(text, reading.nesting);
  const spots = layout.rootsOf(schema);
  const fitting = spots.filter((spot) => isRoot(root, spot, reading.isStrict));
  if (fitting.length === 0) throw new XmlFault(`must be ${describe(spots[0] as Spot)}`);
  const named = fitting.filter(({ names }) => names.includes(root.name));
  return new Reader(layout, reading).value(root, named.length > 0 ? named : fitting);
}

/** A name that is only a component's is a guess, so its letter case is free, and a client takes any. */
function isRoot(root: Element, spot: Spot, isStrict: boolean): boolean {
  const { names, shape } = spot;
  if (!isInNamespace(root, spot, isStrict)) return false;
  if (shape.xml.name !== undefined && isStrict) return root.name === spot.name;
  if (names.length === 0 || (shape.xml.name === undefined && !isStrict)) return true;
  return names.some((name) => name.toLowerCase() === root.name.toLowerCase());
}

class Reader {
  readonly #layout: Layout;
  readonly #reading: Reading;

  constructor(layout: Layout, reading: Reading) {
    this.#layout = layout;
    this.#reading = reading;
  }

  value(node: Attribute | Element, spots: readonly Spot[]): unknown {
    if (!('nodes' in node)) return this.#text(node.text, spots);
    if (node.isNil) return null;
    const chosen =
      spots.length === 1 ? spots : chooseBranches(this.#layout, this.#poolOf(node), spots);
    const spot = chosen[0] as Spot;
    const { kind } = spot.shape;
    if (kind === 'array') return this.#list(node.nodes, spot);
    const isPlain =
      node.elements.length === 0 && (kind === 'scalar' || node.attributes.every(isHint));
    if (kind !== 'object' && isPlain) return this.#scalar(node.text, spots);

    const pool = this.#poolOf(node);
    const fields = this.#members(pool, spot.shape, []);
    for (const other of chosen.slice(1)) this.#addOthers(pool, other.shape, fields);
    this.#addRest(pool, spot.shape, fields);
    if (pool.isTextTaken || !/\S/.test(node.text)) return fields;
    if (kind === 'any') return { ...fields, '#text': node.text };
    if (this.#reading.isStrict) throw new XmlFault('must not have text of its own');
    return fields;
  }

  #text(text: string, spots: readonly Spot[]): unknown {
    const spot = spots[0] as Spot;
    if (spot.shape.kind !== 'array') return this.#scalar(text, spots);
    const { others } = this.#layout.itemsOf(spot);
    return (text.match(/\S+/g) ?? []).map((word) => this.#scalar(word, others));
  }

  #scalar(text: string, spots: readonly Spot[]): unknown {
    const shapes = spots.map(({ shape }) => shape);
    return scalarOf(text, shapes, this.#reading.parseJson);
  }

  #members(pool: Pool, shape: Shape, outer: readonly Shape[]): Fields {
    const fields: Fields = {};
    const around = [...outer, shape];
    pool.plainNames = this.#layout.plainNamesOf(shape);
    for (const { key, spots } of this.#layout.readingOrderOf(shape)) {
      const present = spots.filter((spot) => pool.holds(spot, around));
      if (present.length === 0 && !shape.required.has(key)) continue;
      const value = at(key, () =>
        present.length > 0
          ? this.#member(pool, present, around)
          : this.#absent(pool, spots, around),
      );
      if (value !== undefined) setOwn(fields, key, value);
    }
    return fields;
  }

  /** What a further branch of an `anyOf` finds among the nodes that are left. */
  #addOthers(pool: Pool, shape: Shape, fields: Fields): void {
    for (const { key, spots } of this.#layout.readingOrderOf(shape)) {
      const present = spots.filter((spot) => pool.holds(spot, [shape]));
      if (present.length > 0 && !Object.hasOwn(fields, key))
        setOwn(
          fields,
          key,
          at(key, () => this.#member(pool, present, [shape])),
        );
    }
  }

  #member(pool: Pool, spots: readonly Spot[], outer: readonly Shape[]): unknown {
    const nodes = pool.find(spots);
    const first = spots[0] as Spot;
    const mayBeList = nodes.length > 1 || (first.node === 'none' && first.shape.kind === 'array');
    const spot = (mayBeList && chooseList(this.#layout, pool, spots)) || first;
    if (spot.node === 'text' || spot.node === 'cdata') {
      pool.isTextTaken = true;
      return this.#text(pool.element.text, spots);
    }
    if (spot.node !== 'none') {
      pool.take(nodes);
      return this.#single(nodes, spots);
    }
    if (spot.shape.kind !== 'array') return this.#members(pool, spot.shape, outer);

    const { leading, others } = this.#layout.itemsOf(spot);
    const all = [...leading.flat(), ...others];
    const elements = new Set(pool.find(all));
    pool.take([...elements]);
    const takesText = !pool.isTextTaken && all.some(({ node }) => node !== 'element');
    pool.isTextTaken ||= takesText;
    const own = takesText
      ? pool.element.nodes.filter((node) => typeof node === 'string' || elements.has(node))
      : ([...elements] as Element[]);
    return this.#list(own, spot);
  }

  /** XML has no node for some values, so that is what a required property without one is. */
  #absent(pool: Pool, spots: readonly Spot[], outer: readonly Shape[]): unknown {
    const { node, shape } = spots[0] as Spot;
    if (node === 'element') return undefined;
    if (node === 'none' && shape.kind === 'array') return [];
    if (shape.types.has('null')) return null;
    if (node === 'none')
      return outer.includes(shape) ? undefined : this.#members(pool, shape, outer);
    return node === 'attribute' ? undefined : this.#text('', spots);
  }

  #single(nodes: readonly Attribute[], spots: readonly Spot[]): unknown {
    const read = (node: Attribute): unknown => this.value(node, this.#named(node, spots));
    if (nodes.length === 1) return read(nodes[0] as Attribute);
    if (spots.some(({ shape }) => shape.kind === 'any')) return nodes.map(read);
    throw new XmlFault('must be given only once');
  }

  #list(nodes: readonly (Element | string)[], list: Spot): unknown[] {
    const { leading, others } = this.#layout.itemsOf(list);
    const items: unknown[] = [];
    for (const node of nodes) {
      const spots = leading[items.length] ?? others;
      if (typeof node === 'string' && !/\S/.test(node)) continue;
      const item = at(items.length, () => {
        const fitting =
          typeof node === 'string'
            ? spots.filter((spot) => spot.node !== 'element')
            : this.#named(node, spots);
        if (fitting.length === 0 && (this.#reading.isStrict || typeof node === 'string'))
          throw new XmlFault(`must be ${describe(spots[0] as Spot)}`);
        return typeof node === 'string'
          ? this.#text(node, fitting)
          : this.value(node, fitting.length > 0 ? fitting : spots);
      });
      items.push(item);
    }
    return items;
  }

  /** Other nodes become other keys, which the schema may allow or not. */
  #addRest(pool: Pool, shape: Shape, fields: Fields): void {
    for (const [name, nodes] of pool.rest()) {
      const key = unescapeName(name);
      const member = this.#layout.membersOf(shape).find((one) => one.key === key);
      // The node of another vocabulary, or an attribute beside an element, may share a name.
      if (Object.hasOwn(fields, key) && !isEmptyList(fields[key])) continue;
      const value = at(key, () => {
        if (member && this.#reading.isStrict) {
          const spot = member.spots[0] as Spot;
          const isList = spot.node === 'none' && spot.shape.kind === 'array';
          throw new XmlFault(
            `must be ${describe(isList ? (this.#layout.itemsOf(spot).others[0] as Spot) : spot)}`,
          );
        }
        const schema = shape.properties.get(key) ?? shape.rest;
        // Where anything goes, the name plays no part.
        const spots =
          schema === ANYTHING ? this.#layout.rootsOf(schema) : this.#layout.entryOf(schema, key);
        const list = spots.find(({ node }) => node === 'none');
        const elements = nodes.filter((node): node is Element => 'nodes' in node);
        if (list && elements.length > 0 && (spots.length === 1 || nodes.length > 1))
          return this.#list(elements, list);
        const read = (node: Attribute): unknown => this.value(node, spots);
        return nodes.length === 1 ? read(nodes[0] as Attribute) : nodes.map(read);
      });
      setOwn(fields, key, value);
    }
  }

  #named(node: Attribute, spots: readonly Spot[]): readonly Spot[] {
    const kind = 'nodes' in node ? 'element' : 'attribute';
    return spots.filter(
      (spot) =>
        spot.node === kind &&
        (spot.names.length === 0 || spot.names.includes(node.name)) &&
        isInNamespace(node, spot, this.#reading.isStrict),
    );
  }

  #poolOf(element: Element): Pool {
    return new Pool(element, this.#layout, this.#reading.isStrict);
  }
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

function at(key: string | number, read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof XmlFault) error.keys.push(key);
    throw error;
  }
}

function describe({ node, name, namespace }: Spot): string {
  if (node === 'none') return 'no node of its own';
  if (node !== 'element' && node !== 'attribute') return 'text';
  return `the ${node} ${name}${namespace === undefined ? '' : ` of the namespace ${namespace}`}`;
}
