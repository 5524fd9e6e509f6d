import type { Cursor } from '../parse/cursor.ts';
import { walk, type WalkedNode, type Written } from '../walk/walk.ts';
import { dropEntries, setField } from './edit.ts';
import type { Scrubber } from './values.ts';

/** Fields that hold one value of a schema, and those that hold several. */
const SINGLE = ['example', 'x-example', 'default', 'const'];
const SEVERAL = ['examples', 'x-examples', 'enum'];
const OF_AN_EXAMPLE = ['value', 'dataValue', 'serializedValue'];

/** Takes left-out properties out of every value that the description shows. It changes the files' values. */
export function scrubExamples(written: Written, scrubber: Scrubber): void {
  const nodes: WalkedNode[] = [];
  walk(written, { node: (node) => nodes.push(node) });
  for (const { kind, at } of nodes) {
    if (kind === 'schema') scrubValues(at, [at], scrubber);
    // Swagger 2.0 has a response's examples by media type.
    else if (kind === 'response') scrubValues(at, schemasOf(at, written), scrubber);
    else if (kind === 'mediaType' || kind === 'parameter' || kind === 'header') {
      const schemas = schemasOf(at, written);
      dropEntries(at, 'encoding', (name) => scrubber.hides([name], schemas));
      dropEntries(at, 'examples', (_, entry) => !scrubNamed(entry, schemas, scrubber, written));
      scrubValues(at, schemas, scrubber, ['x-examples']);
    }
  }
}

/** The schemas of a body, a parameter or one of their media types. */
export function schemasOf(holder: Cursor, { resolver }: Written): Cursor[] {
  const at = resolver.follow(holder) ?? holder;
  const mediaTypes = at
    .get('content')
    .entries()
    .flatMap(([, one]) => resolver.follow(one) ?? []);
  return [at, ...mediaTypes]
    .flatMap((one) => [one.get('schema'), one.get('itemSchema')])
    .filter(({ exists }) => exists);
}

function scrubValues(
  holder: Cursor,
  schemas: readonly Cursor[],
  scrubber: Scrubber,
  several: readonly string[] = SEVERAL,
): void {
  const scrub = ({ value }: Cursor): unknown => scrubber.scrub(value, schemas);
  for (const field of SINGLE)
    if (holder.get(field).exists) setField(holder, field, scrub(holder.get(field)));
  for (const field of several) {
    const all = holder.get(field);
    if (Array.isArray(all.value))
      setField(
        holder,
        field,
        all
          .items()
          .map(scrub)
          .filter((value) => value !== undefined),
      );
    else if (all.entries().length > 0) {
      // Some write named examples here, each with its `value`.
      const entries = all.entries().map(([name, entry]) => {
        const inner = entry.get('value');
        const outer = scrub(entry);
        return [name, inner.exists ? { ...(outer as object), value: scrub(inner) } : outer];
      });
      setField(holder, field, Object.fromEntries(entries.filter(([, one]) => one !== undefined)));
    }
  }
}

/** False if nothing can be shown of the example. */
function scrubNamed(
  entry: Cursor,
  schemas: readonly Cursor[],
  scrubber: Scrubber,
  { resolver }: Written,
): boolean {
  // `follow` would give a copy where a reference has a summary of its own.
  const chain = new Map([[entry.value, entry]]);
  for (const at of chain.values()) {
    const target = at.peek('$ref') === undefined ? undefined : resolver.resolve(at.get('$ref'));
    if (target) chain.set(target.value, target);
  }
  return [...chain.values()].every((example) => {
    // What is in another file can't be scrubbed.
    if (example.get('externalValue').exists) return scrubber.isUnaffected(schemas);
    const fields = OF_AN_EXAMPLE.filter((field) => example.get(field).exists);
    for (const field of fields)
      setField(example, field, scrubber.scrub(example.peek(field), schemas));
    return fields.length === 0 || fields.some((field) => example.get(field).exists);
  });
}
