import { reachable } from '../../base/graph/reachable.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { isJson } from '../fields/media-type.ts';
import { choicesOf, conjuncts, propertyOf } from '../schema/inspect.ts';
import type { OpenSchema, SchemaSet } from '../schema/schema-set.ts';

const FIELDS = new Set(['event', 'data', 'id', 'retry']);

/** Whether a schema describes the fields of a server-sent event, and not what its data holds. */
export function isEnvelope(schema: Schema, set: SchemaSet): boolean {
  const names = [...envelopeParts(schema, set)].flatMap((part) =>
    Object.keys(part.properties ?? {}),
  );
  return names.includes('data') && names.every((name) => FIELDS.has(name));
}

/**
 * Handlers get and give an event's `data` parsed, so where it is described as text that holds
 * JSON, its `contentSchema` takes its place.
 */
export function parseEventData(envelope: Schema, set: SchemaSet): void {
  const parts = [...envelopeParts(envelope, set)] as OpenSchema[];
  const contentOf = (part: Schema): Schema | undefined => {
    const data = propertyOf(part, 'data');
    const text =
      data &&
      conjuncts([data], set).findLast(
        (one) => one.contentSchema ?? isJson(one.contentMediaType ?? ''),
      );
    return text && (text.contentSchema ?? set.derive({}, text));
  };
  const contents = new Map(parts.map((part) => [part, contentOf(part)]));
  if (![...contents.values()].some((content) => content !== undefined)) return;

  const shared = conjuncts([envelope], set);
  const text = shared
    .filter((part) => !contents.get(part))
    .flatMap((part) => propertyOf(part, 'data') ?? [])[0];
  const setData = (part: OpenSchema, data: Schema): void => {
    part.properties = { ...part.properties, data };
  };
  // What all events share says that `data` is text, which now holds only for some kinds of event.
  for (const branch of text ? shared.flatMap(choicesOf).flat() : []) {
    if (!conjuncts([branch], set).some((part) => contents.get(part)))
      setData(
        branch,
        set.derive(
          { allOf: [text as Schema, ...[propertyOf(branch, 'data') ?? []].flat()] },
          text as Schema,
        ),
      );
  }
  for (const [part, content] of contents) {
    const data = propertyOf(part, 'data');
    if (content) setData(part, content);
    else if (data && shared.includes(part)) setData(part, set.derive({}, data));
  }
}

function envelopeParts(schema: Schema, set: SchemaSet): Set<Schema> {
  return reachable([schema], (part) => [...conjuncts([part], set), ...choicesOf(part).flat()]);
}
