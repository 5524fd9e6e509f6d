import type { Docs } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { EnumMember, EnumType, TypeBase } from '../../base/ir/type.ts';
import { enumMemberNames } from '../../base/names/enum-members.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { spell } from '../parse/cursor.ts';
import { exactlyListed } from '../schema/exact.ts';
import { conjuncts, hasType } from '../schema/inspect.ts';
import { shapeOf, type Shape } from './shape.ts';
import type { TypeLowering } from './types.ts';

interface Entry {
  readonly value: string | number | boolean | bigint;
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
  const rounded = new Map<Entry['value'], Entry>();
  for (const entry of entries) {
    const value = typeof entry.value === 'bigint' ? Number(entry.value) : entry.value;
    if (!rounded.has(value)) rounded.set(value, { ...entry, value });
  }
  const members = named([...rounded.values()]) as EnumMember[];
  if (entries.every(({ value }) => typeof value !== 'bigint'))
    return { kind: 'enum', members, ...base };
  const largeMembers = named(entries)
    .filter(({ value }) => typeof value === 'bigint')
    .map(({ value, name, docs }) => ({ digits: String(value), name, docs }));
  return { kind: 'enum', members, largeMembers, ...base };
}

function named(entries: readonly Entry[]): { value: Entry['value']; name: string; docs: Docs }[] {
  const names = enumMemberNames(entries);
  return entries.map(({ value, docs }, index) => ({ value, name: names[index] as string, docs }));
}

function listedEntries({ values, kinds, parts }: Shape, types: TypeLowering): Entry[] | undefined {
  const allowed = values?.filter((value) => !kinds || hasType(value, kinds));
  if (!allowed?.length || !allowed.every((value) => typeof value !== 'object')) return undefined;
  const names = annotations(parts, ['x-enum-varnames', 'x-enumNames'], types);
  const descriptions = annotations(parts, ['x-enum-descriptions', 'x-enumDescriptions'], types);
  const exact = exactlyListed(parts);
  const spelled = allowed.flatMap((value): Entry['value'][] => {
    const large = exact.filter((one) => Number(one) === value);
    return large.length > 0 ? large : [value];
  });
  return [...new Set(spelled)].map((value) => {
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
      .map((text, index) => [spell(values[index]?.exact), text] as const);
    for (const [value, text] of [...listed, ...at.get(extension).entries()]) {
      if (typeof text.value === 'string' && text.value !== '') texts.set(value, text.value);
    }
  }
  return texts;
}
