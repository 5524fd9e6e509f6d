import { NameTable } from '../../base/names/table.ts';
import { isFields } from '../../base/values/fields.ts';
import { escapePointerKey, parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import { isLarge } from '../parse/spellings.ts';
import { sectionsOf, type NodeKind } from './structure.ts';
import { componentsOf, targetOf, walk, type Written } from './walk.ts';

/** The sections that a version can't have, though later ones can. */
const LACKING = { '2.0': [], '3.0': ['pathItems', 'mediaTypes'], '3.1': ['mediaTypes'], '3.2': [] };

/**
 * A description as one document. What it uses of other files becomes components, or takes the place
 * of its reference where the version has no section for it. Other references are left as they are,
 * so that no file gets into it that is not a part of the description. An integer past 2^53 becomes
 * a `bigint`.
 */
export function bundle(written: Written): unknown {
  const { root, version } = written;
  const prefix = version === '2.0' ? '#' : '#/components';
  const sections = new Map<NodeKind, string>();
  for (const [section, kind] of sectionsOf(version === '2.0'))
    if (!(LACKING[version] as string[]).includes(section)) sections.set(kind, section);
  const components = componentsOf(written);
  const names = new NameTable(components.map(({ section, name }) => `${section}/${name}`));
  const homes = new Map<unknown, string>();
  const added: { section: string; name: string; at: Cursor }[] = [];
  /** By the object that holds a `$ref`, and by the place of a mapping's value. */
  const replaced = new Map<unknown, string | Cursor>();
  const isOutside = (at: Cursor): boolean => at.source.url !== root.source.url;
  // What is kept may refer into something that a filter has left out.
  const isAbsent = (at: Cursor): boolean =>
    isOutside(at) ||
    parsePointer(at.pointer).reduce((from, key) => from.get(key), root).value === undefined;

  // A component that only points into another file is the home of what is there.
  for (const { section, name, at } of components) {
    const target = at.entries().length === 1 ? targetOf(at, written) : undefined;
    if (!target || !isOutside(target) || homes.has(target.value)) continue;
    homes.set(target.value, `${prefix}/${section}/${escapePointerKey(name)}`);
    replaced.set(at.value, target);
  }

  function addressOf(target: Cursor, kind: NodeKind): string | Cursor {
    if (!isAbsent(target)) return `#${encodeURI(target.pointer).replaceAll('#', '%23')}`;
    const section = sections.get(kind);
    // The name of its place is left out too, so only a schema, which may contain itself, gets one.
    if (
      section === undefined ||
      !isFields(target.value) ||
      (kind !== 'schema' && !isOutside(target))
    )
      return target;
    if (!homes.has(target.value)) {
      const wanted =
        parsePointer(target.pointer).at(-1) ?? target.source.name.replace(/^.*\/|\.\w*$/g, '');
      const path = names.claim(`${section}/${wanted.replace(/[^\w.-]+/g, '_')}`);
      added.push({ section, name: path.slice(section.length + 1), at: target });
      homes.set(target.value, `${prefix}/${path}`);
    }
    return homes.get(target.value) as string;
  }

  const isPlain = (from: Cursor, text: unknown): boolean =>
    !isOutside(from) && String(text).startsWith('#');
  walk(written, {
    reference({ at, kind }, target) {
      const isUsable = target && (isFields(target.value) || typeof target.value === 'boolean');
      if (
        isUsable &&
        (!isPlain(at, at.peek('$ref')) || isAbsent(target)) &&
        !replaced.has(at.value)
      )
        replaced.set(at.value, addressOf(target, kind));
    },
    mapping(entry, target) {
      if (target && (isOutside(entry) || isAbsent(target)))
        replaced.set(entry.source.url + entry.pointer, addressOf(target, 'schema'));
    },
  });

  const inlining = new Set<unknown>();
  function copy(at: Cursor): unknown {
    const { value } = at;
    if (Array.isArray(value)) return at.items().map(copy);
    if (isLarge(value)) return at.exact;
    if (!isFields(value)) {
      const address =
        typeof value === 'string' &&
        at.pointer.includes('/discriminator/') &&
        replaced.get(at.source.url + at.pointer);
      return typeof address === 'string' ? address : value;
    }
    const text = targetOf(at, written);
    if (text?.source.syntax === 'text') return text.value;
    // An `$id` would change what the new references are relative to.
    const entries = at.entries().filter(([key]) => key !== '$id' || !isOutside(at));
    const fields = Object.fromEntries(entries.map(([key, child]) => [key, copy(child)]));
    const replacement = replaced.get(value);
    if (typeof replacement === 'string') return { ...fields, $ref: replacement };
    if (!replacement || inlining.has(value)) return fields;
    const { $ref: _reference, ...siblings } = fields;
    inlining.add(value);
    const inlined = copy(replacement);
    inlining.delete(value);
    return isFields(inlined) ? { ...inlined, ...siblings } : inlined;
  }

  const document = copy(root) as Record<string, Record<string, object> | undefined>;
  for (const { section, name, at } of added) {
    const home = (version === '2.0' ? document : (document['components'] ??= {})) as Record<
      string,
      object
    >;
    Object.defineProperty((home[section] ??= {}), name, { value: copy(at), enumerable: true });
  }
  return document;
}
