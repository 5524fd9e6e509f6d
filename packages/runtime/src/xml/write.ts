import { getOwn, isFields, type Fields } from '../data.ts';
import { viewOf } from '../encode/views.ts';
import { stringifyJson } from '../json.ts';
import type { Schema } from '../schema/schema.ts';
import { cdata, escapeAttribute, escapeText } from './escape.ts';
import type { Layout, Spot } from './layout.ts';
import { INSTANCE_NAMESPACE, XML_NAMESPACE } from './names.ts';
import { typeOfValue, type Shape } from './shapes.ts';

/** An element while it is written. */
interface Draft {
  /** The namespace of each prefix. The default one has the empty prefix. */
  scope: ReadonlyMap<string, string>;
  readonly attributes: Map<string, string>;
  content: string;
}

const TOP: ReadonlyMap<string, string> = new Map([['xml', XML_NAMESPACE]]);
const NIL = { name: 'nil', prefix: 'xsi', namespace: INSTANCE_NAMESPACE };

export function writeXml(layout: Layout, schema: Schema, whole: unknown): string {
  function place(parent: Draft, spots: readonly Spot[], written: unknown): void {
    const value = viewOf(written);
    if (value === undefined || typeof value === 'function') return;
    const spot = choose(spots, value);
    if (spot.node === 'element' && spot.shape.kind === 'any' && Array.isArray(value))
      for (const item of value) parent.content += element(parent.scope, spot, viewOf(item));
    else if (spot.node === 'element') parent.content += element(parent.scope, spot, value, spots);
    else if (value === null) return;
    else if (spot.node === 'attribute') setAttribute(parent, spot, textOf(value));
    else fill(parent, spot, value);
  }

  function element(
    scope: Draft['scope'],
    spot: Spot,
    value: unknown,
    union: readonly Spot[] = [],
  ): string {
    const draft: Draft = { scope, attributes: new Map(), content: '' };
    const name = qualify(draft, spot, '');
    if (value === null || value === undefined) setAttribute(draft, NIL, 'true');
    else fill(draft, spot, value, union);
    let head = name;
    for (const [key, text] of draft.attributes) head += ` ${key}="${escapeAttribute(text)}"`;
    return draft.content === '' ? `<${head}/>` : `<${head}>${draft.content}</${name}>`;
  }

  function fill(draft: Draft, spot: Spot, value: unknown, union: readonly Spot[] = []): void {
    const isText = spot.node === 'text' || spot.node === 'cdata';
    if (isText || typeof value !== 'object') {
      const isCdata = spot.node === 'cdata' || spot.shape.xml.nodeType === 'cdata';
      draft.content += (isCdata ? cdata : escapeText)(textOf(value));
    } else if (Array.isArray(value)) {
      const { leading, others } = layout.itemsOf(spot);
      for (const [index, item] of value.entries()) {
        const view = typeof item === 'function' ? null : (viewOf(item) ?? null);
        const spots = leading[index] ?? others;
        const one = choose(spots, view);
        if (one.node === 'element') draft.content += element(draft.scope, one, view, spots);
        else if (view !== null) fill(draft, one, view);
      }
    } else {
      const { shape } = spot;
      const fields = value as Fields;
      for (const { key, spots } of layout.membersOf(shape))
        place(draft, spots, getOwn(fields, key));
      // Under `anyOf`, a further branch that the value is of says where its own properties go.
      const members = (shape.mixes ? union : [])
        .filter((other) => other.shape.mixes && scoreOf(other.shape, value) > 0)
        .flatMap((other) => layout.membersOf(other.shape));
      for (const key of Object.keys(fields)) {
        if (shape.properties.has(key)) continue;
        const spots = members.find((member) => member.key === key)?.spots;
        place(draft, spots ?? layout.entryOf(shape.rest, key), fields[key]);
      }
    }
  }

  const value = viewOf(whole);
  const roots = layout.rootsOf(schema);
  const root = element(TOP, choose(roots, value), value, roots);
  return `<?xml version="1.0" encoding="UTF-8"?>${root}`;
}

/** A list in one attribute or text is separated by spaces, as in XML Schema. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => textOf(viewOf(item))).join(' ');
  return isFields(value) ? stringifyJson(value) : String(value);
}

/** The branch of a union that a value looks most like. */
function choose(spots: readonly Spot[], value: unknown): Spot {
  if (spots.length === 1) return spots[0] as Spot;
  const scores = spots.map(({ shape }) => scoreOf(shape, value));
  return spots[scores.indexOf(Math.max(...scores))] as Spot;
}

function scoreOf(shape: Shape, value: unknown): number {
  const type = typeOfValue(value);
  const kind = type === 'object' || type === 'array' ? type : 'scalar';
  if (shape.kind !== kind && shape.kind !== 'any') return -Infinity;
  let score = shape.kind === 'any' ? -0.5 : shape.types.has(type) ? 0 : -1;
  if (!isFields(value)) return score;
  const has = (key: string): boolean => getOwn(value, key) !== undefined;
  for (const key of shape.properties.keys()) if (has(key)) score++;
  for (const key of shape.telling) if (!has(key)) score -= 1e3;
  for (const [key, tags] of shape.tags)
    if (has(key) && value[key] !== null && !tags.includes(textOf(value[key]))) score -= 1e6;
  return score;
}

type Name = Pick<Spot, 'name' | 'prefix' | 'namespace'>;

function setAttribute(draft: Draft, name: Name, text: string): void {
  draft.attributes.set(qualify(draft, name, 'ns'), text);
}

/** A name with its prefix, which it declares where that is needed. `usual` serves where there is none. */
function qualify(draft: Draft, { name, prefix, namespace }: Name, usual: string): string {
  // A prefix that nothing binds would make the document ill-formed.
  if (namespace === undefined)
    return prefix && draft.scope.has(prefix) ? `${prefix}:${name}` : name;
  let chosen = prefix ?? usual;
  const isTaken = (one: string): boolean =>
    usual !== '' && (draft.scope.get(one) ?? namespace) !== namespace;
  for (let count = 2; isTaken(chosen); count++) chosen = `${prefix ?? usual}${count}`;
  if (draft.scope.get(chosen) !== namespace) {
    draft.scope = new Map(draft.scope).set(chosen, namespace);
    draft.attributes.set(chosen ? `xmlns:${chosen}` : 'xmlns', namespace);
  }
  return chosen ? `${chosen}:${name}` : name;
}
