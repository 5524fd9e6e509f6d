import type { Schema } from '../../base/ir/schema.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import type { Resolver } from '../load/resolver.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { Version } from '../upgrade/version.ts';
import { DEFINITIONS, sectionsOf, SLOTS, type NodeKind, type Slot } from './structure.ts';

/** A description as it is written, whatever its version. */
export interface Written {
  readonly root: Cursor;
  readonly version: Version;
  readonly resolver: Resolver;
  readonly withheld?: Withheld;
}

/** What must still be known of the properties that a filter took out of a schema, by that schema's value. */
export type Withheld = ReadonlyMap<unknown, ReadonlyMap<string, Marks>>;

/** With `refused`, no value is valid, as for any other key that its object does not name. */
export type Marks = Pick<Schema, 'readOnly' | 'writeOnly' | 'format'> & { readonly refused?: true };

export interface WalkedNode {
  readonly kind: NodeKind;
  /** Its value is an object. */
  readonly at: Cursor;
  /** Under which its parent holds it, or holds the reference that first led to it. */
  readonly key: string;
  readonly parent: WalkedNode | undefined;
  /** That reference. */
  readonly via: Cursor | undefined;
}

export interface Component {
  readonly kind: NodeKind;
  readonly section: string;
  readonly name: string;
  readonly at: Cursor;
}

export interface Visitor {
  /** Once for each object. One that is only a reference is no node, unless it is a schema. */
  readonly node?: (node: WalkedNode) => void;
  /** For each object with a `$ref`. */
  readonly reference?: (holder: WalkedNode, target: Cursor | undefined) => void;
  /** For each value of a discriminator that points to a schema. */
  readonly mapping?: (entry: Cursor, target: Cursor | undefined) => void;
}

/** Visits all that operations lead to, then the other components. Returns the components that nothing leads to. */
export function walk(written: Written, visitor: Visitor = {}): Component[] {
  const walker = new Walker(written, visitor, true);
  const components = componentsOf(written);
  enterUsed(walker, components, written);
  const others = components.filter(({ kind, at }) => !walker.hasSeen(kind, at));
  for (const { kind, at, name } of others) walker.walk(kind, at, name);
  return others.filter(({ kind, name }) => kind !== 'securityScheme' || !walker.schemes.has(name));
}

/**
 * Visits only what operations and the components `also` lead to. Being among a schema's `$defs` is no
 * use. Returns whether it has met a node.
 */
export function walkUsed(
  written: Written,
  visitor: Visitor,
  also: readonly Component[] = [],
): (kind: NodeKind, at: Cursor) => boolean {
  const walker = new Walker(written, visitor, false);
  enterUsed(walker, componentsOf(written), written);
  for (const { kind, at, name } of also) walker.walk(kind, at, name);
  return (kind, at) => walker.hasSeen(kind, at);
}

function enterUsed(walker: Walker, components: readonly Component[], written: Written): void {
  const enter = ({ kind, at, name }: Component): void => walker.walk(kind, at, name);
  walker.walk('document', written.root, '');
  // A child is part of its parent's union without anything referring to it.
  const children = components.filter(
    ({ kind, at }) => kind === 'schema' && parentsOf(at, written).length > 0,
  );
  for (let isGrowing = true; isGrowing;) {
    const adopted = children.filter(
      ({ at }) =>
        !walker.hasSeen('schema', at) &&
        parentsOf(at, written).some(
          (parent) => walker.hasSeen('schema', parent) && isPolymorphic(parent, written),
        ),
    );
    adopted.forEach(enter);
    isGrowing = adopted.length > 0;
  }
}

export function homeOfComponents({ root, version }: Written): Cursor {
  return version === '2.0' ? root : root.get('components');
}

export function componentsOf(written: Written): Component[] {
  return [...sectionsOf(written.version === '2.0')].flatMap(([section, kind]) =>
    homeOfComponents(written)
      .get(section)
      .entries()
      .map(([name, at]) => ({ kind, section, name, at })),
  );
}

export function targetOf(at: Cursor, { resolver }: Pick<Written, 'resolver'>): Cursor | undefined {
  const reference = at.peek('$ref');
  return typeof reference === 'string' ? resolver.find(reference, at) : undefined;
}

/** The schema that a value of a discriminator's mapping names or points to. */
export function mappedSchema(entry: Cursor, written: Written): Cursor | undefined {
  if (typeof entry.value !== 'string') return undefined;
  const named = homeOfComponents(written)
    .get(written.version === '2.0' ? 'definitions' : 'schemas')
    .get(entry.value);
  return named.exists ? named : written.resolver.find(entry.value, entry);
}

function parentsOf(at: Cursor, written: Written): Cursor[] {
  const own = targetOf(at, written) ?? at;
  if (own.peek('allOf') === undefined) return [];
  return own
    .get('allOf')
    .items()
    .flatMap((member) => targetOf(member, written) ?? []);
}

function isPolymorphic(start: Cursor, written: Written): boolean {
  const line = new Map([[start.value, start]]);
  for (const at of line.values()) {
    if (at.peek('discriminator') !== undefined && !(at.peek('oneOf') ?? at.peek('anyOf')))
      return true;
    for (const next of [targetOf(at, written), ...at.get('allOf').items()])
      if (next) line.set(next.value, next);
  }
  return false;
}

class Walker {
  /** The names in every security requirement. */
  readonly schemes = new Set<string>();
  readonly #written: Written;
  readonly #visitor: Visitor;
  readonly #entersDefinitions: boolean;
  readonly #seen = new Map<NodeKind, Set<unknown>>();
  /** What references lead to. A queue, unlike recursion, copes with any length of chain. */
  #queue: WalkedNode[] = [];

  constructor(written: Written, visitor: Visitor, entersDefinitions: boolean) {
    this.#entersDefinitions = entersDefinitions;
    this.#written = written;
    this.#visitor = visitor;
  }

  hasSeen(kind: NodeKind, at: Cursor): boolean {
    return this.#seenOf(kind).has(isFields(at.value) ? at.value : at.pointer);
  }

  walk(kind: NodeKind, at: Cursor, key: string): void {
    this.#queue = [{ kind, at, key, parent: undefined, via: undefined }];
    for (const node of this.#queue) this.#visit(node);
  }

  #seenOf(kind: NodeKind): Set<unknown> {
    let seen = this.#seen.get(kind);
    if (!seen) this.#seen.set(kind, (seen = new Set()));
    return seen;
  }

  #visit(node: WalkedNode): void {
    const { kind, at } = node;
    const { value } = at;
    const seen = this.#seenOf(kind);
    if (!isFields(value)) return void seen.add(at.pointer);
    if (seen.size === seen.add(value).size) return;
    if (value['$ref'] !== undefined) {
      const target = targetOf(at, this.#written);
      this.#visitor.reference?.(node, target);
      if (target) this.#queue.push({ ...node, at: target, via: at });
      if (kind !== 'schema' && kind !== 'pathItem') return;
    }
    this.#visitor.node?.(node);

    if (kind === 'callback') return this.#visitSlot(node, at, '', ['pathItem', 'extensible']);
    if (kind === 'schema' && value['discriminator']) this.#visitMapping(node);
    if (kind === 'operation' || kind === 'document')
      for (const requirement of at.get('security').items())
        for (const [name] of requirement.entries()) this.schemes.add(name);
    const slots = SLOTS[kind];
    for (const key in value) {
      if (typeof value[key] !== 'object') continue;
      // Reading forgives a method in capitals.
      const slot = slots?.get(key) ?? (kind === 'pathItem' && slots?.get(key.toLowerCase()));
      if (!slot) continue;
      if (this.#entersDefinitions || !DEFINITIONS.includes(key))
        this.#visitSlot(node, at.get(key), key, slot);
      else
        // A dynamic reference may lead here, which can't be seen from the reference.
        for (const [name, entry] of at.get(key).entries())
          if (entry.peek('$dynamicAnchor') !== undefined)
            this.#visitSlot(node, entry, name, ['schema', 'one']);
    }
  }

  #visitSlot(parent: WalkedNode, at: Cursor, field: string, [kind, shape]: Slot): void {
    if (shape === 'one' && !Array.isArray(at.value))
      return this.#visit({ kind, at, key: field, parent, via: undefined });
    if (typeof at.value !== 'object') return;
    for (const key in at.value as Fields)
      if (shape !== 'extensible' || !key.startsWith('x-'))
        this.#visit({ kind, at: at.get(key), key, parent, via: undefined });
  }

  #visitMapping(parent: WalkedNode): void {
    const discriminator = parent.at.get('discriminator');
    const entries = discriminator.get('mapping').entries();
    for (const entry of [...entries.map(([, at]) => at), discriminator.get('defaultMapping')]) {
      if (typeof entry.value !== 'string') continue;
      const target = mappedSchema(entry, this.#written);
      this.#visitor.mapping?.(entry, target);
      if (target)
        this.#queue.push({ kind: 'schema', at: target, key: entry.value, parent, via: entry });
    }
  }
}
