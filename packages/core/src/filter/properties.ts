import { reachable } from '../graph/reachable.ts';
import { isFields, type Cursor } from '../load/cursor.ts';
import { parsePointer } from '../load/pointer.ts';
import { targetOf, walk, type WalkedNode, type Written } from '../walk/walk.ts';
import type { Choice } from './operations.ts';
import { extensionTexts, Selector } from './selectors.ts';

/** Takes properties out of their schemas, and out of every `required` that names them. It changes the files' values. */
export function filterProperties(written: Written, { include, exclude }: Choice): void {
  const owners = include.map(
    ({ pattern }) => new Selector('property', pattern.replace(/(?<=\.)[^.]*$|^[^.]*$/, '*')),
  );
  const removed = new Map<unknown, string[]>();
  const schemas: Cursor[] = [];
  const names = new Map<WalkedNode, string>();

  walk(written, {
    node(node) {
      if (node.kind !== 'schema') return;
      const { at } = node;
      const owner = nameOf(node, names);
      schemas.push(at);
      const gone = at
        .get('properties')
        .entries()
        .filter(([name, property]) => {
          const texts = {
            property: [`${owner}.${name}`, name],
            extension: extensionTexts(
              Object.entries(isFields(property.value) ? property.value : {}),
            ),
          };
          const matches = (selectors: readonly Selector[]): boolean =>
            selectors.filter((one) => one.matches(texts[one.kind as keyof typeof texts])).length >
            0;
          const [isIncluded, isExcluded] = [matches(include), matches(exclude)];
          return isExcluded || (!isIncluded && matches(owners));
        });
      if (gone.length > 0)
        removed.set(
          at.value,
          gone.map(([name]) => name),
        );
    },
  });

  if (removed.size === 0) return;
  for (const at of schemas) {
    const inline = [at, ...at.get('allOf').items()];
    const family = reachable([at], (part) => [
      ...part.get('allOf').items(),
      ...[targetOf(part, written) ?? []].flat(),
    ]);
    const gone = new Set([...family].flatMap(({ value }) => removed.get(value) ?? []));
    if (gone.size > 0) for (const part of inline) strip(part, gone, removed.get(part.value) ?? []);
  }
}

/** The component that a schema is, or is merged into. An inline property's is its path from there: `Pet.owner`. */
function nameOf(node: WalkedNode, names: Map<WalkedNode, string>): string {
  const { at, key, parent, via } = node;
  const outer = parent && !via ? names.get(parent) : undefined;
  const own = parsePointer(at.pointer).at(-1) ?? at.source.name.replace(/^.*\/|\.\w*$/g, '');
  const name =
    outer === undefined
      ? own
      : parent?.at.get('properties').peek(key) === at.value
        ? `${outer}.${key}`
        : outer;
  names.set(node, name);
  return name;
}

function strip({ value }: Cursor, gone: ReadonlySet<string>, own: readonly string[]): void {
  if (!isFields(value)) return;
  const { properties, required, example } = value;
  const rest = (fields: object, names: readonly string[]): object =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
  if (isFields(properties)) Object.assign(value, { properties: rest(properties, own) });
  if (isFields(example)) Object.assign(value, { example: rest(example, [...gone]) });
  if (!Array.isArray(required)) return;
  const kept = required.filter((name) => !gone.has(name as string));
  if (kept.length > 0) Object.assign(value, { required: kept });
  else Reflect.deleteProperty(value, 'required');
}
