import type { Docs } from '../ir/common.ts';
import type { Schema } from '../ir/schema.ts';
import type { EnumType, TypeBase } from '../ir/type.ts';
import { enumMemberNames } from '../names/enum-members.ts';
import { NO_DOCS } from '../read/fields.ts';
import { conjuncts, hasType } from '../schema/inspect.ts';
import { shapeOf, type Shape } from './shape.ts';
import type { TypeLowering } from './types.ts';

interface Entry {
  readonly value: string | number | boolean;
  /** The name that the author gave it. */
  readonly chosen: string | undefined;
  readonly docs: Docs;
}

/** The values of an enum, also one spelled as a union of constants. Nothing if it is no enum. */
export function enumEntriesOf(shape: Shape, types: TypeLowering): Entry[] | undefined {
  if (shape.values) return listedEntries(shape, types);
  if (shape.choices.length === 0) return undefined;
  const [choice, ...others] = shape.choices;
  if (!choice || others.length > 0) return undefined;

  const entries = new Map<Entry['value'], Entry>();
  for (const branch of choice.branches) {
    const isInline = conjuncts([branch], undefined).every((part) => part.$ref === undefined);
    const own = isInline ? listedEntries(shapeOf([branch], types.set), types) : undefined;
    if (!own) return undefined;
    for (const entry of own)
      entries.set(
        entry.value,
        own.length === 1 ? { ...entry, docs: types.docsOf([branch]) } : entry,
      );
  }
  return [...entries.values()];
}

export function lowerEnum(entries: readonly Entry[], base: TypeBase): EnumType {
  const names = enumMemberNames(entries);
  return {
    kind: 'enum',
    members: entries.map(({ value, docs }, index) => ({
      value,
      name: names[index] as string,
      docs,
    })),
    ...base,
  };
}

function listedEntries({ values, kinds, parts }: Shape, types: TypeLowering): Entry[] | undefined {
  const allowed = values?.filter((value) => !kinds || hasType(value, kinds));
  if (!allowed?.length || !allowed.every((value) => typeof value !== 'object')) return undefined;
  const names = annotations(parts, ['x-enum-varnames', 'x-enumNames'], types);
  const descriptions = annotations(parts, ['x-enum-descriptions', 'x-enumDescriptions'], types);
  return [...new Set(allowed)].map((value) => {
    const description = descriptions.get(String(value));
    return {
      value,
      chosen: names.get(String(value)),
      docs: description ? { description } : NO_DOCS,
    };
  });
}

/** Texts by value, from an extension that lists them in the enum's order or maps values to them. */
function annotations(
  parts: readonly Schema[],
  extensions: readonly string[],
  { set }: TypeLowering,
): Map<string, string> {
  const texts = new Map<string, string>();
  for (const part of parts) {
    const { at } = set.originOf(part);
    const extension = extensions.find((name) => at.peek(name) !== undefined);
    if (extension === undefined) continue;
    const values = at.get('enum').items();
    const listed = at
      .get(extension)
      .items()
      .map((text, index) => [String(values[index]?.value), text] as const);
    for (const [value, text] of [...listed, ...at.get(extension).entries()]) {
      if (typeof text.value === 'string' && text.value !== '') texts.set(value, text.value);
    }
  }
  return texts;
}
