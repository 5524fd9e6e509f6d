import type { Cursor } from '../parse/cursor.ts';
import { dropEntries, setField } from './edit.ts';
import { closure, consequencesOf, type Relations } from './relations.ts';
import type { Removed } from './values.ts';
import type { Withholding } from './withheld.ts';

const DEPENDENCIES = ['dependentRequired', 'dependentSchemas', 'dependencies'];

/**
 * Takes the left-out properties of a schema's values out of its other keywords, and out of those of
 * its inline parts. A rule that speaks of such a property goes with it.
 */
export function forgetProperties(
  schema: Cursor,
  removed: Removed,
  relations: Relations,
  withholding: Withholding,
): void {
  const removedFrom = (parts: readonly Cursor[]): string[] =>
    parts.flatMap(({ value }) => [...(removed.get(value) ?? [])]);
  const possible = closure([schema], relations.inPlace);
  const gone = new Set([
    ...removedFrom(closure([schema], relations.bases)),
    ...removedFrom(possible).filter(
      (name) => !possible.some((part) => part.get('properties').get(name).exists),
    ),
  ]);
  if (gone.size === 0) return;

  const isGone = (name: unknown): boolean => gone.has(name as string);
  const speaksOfGone = (rule: Cursor): boolean =>
    closure([rule], (part) => [...relations.inPlace(part), part.get('not')]).some((part) =>
      [...namesIn(part), ...removedFrom([part])].some(isGone),
    );
  // What a rule marks as secret stays so when the rule goes.
  const withhold = (rule: Cursor): void => {
    for (const part of closure([rule], relations.inPlace)) {
      for (const [name, property] of part.get('properties').entries())
        withholding.add(schema, name, property);
      withholding.inherit(schema, part);
    }
  };

  const inline = closure([schema], (part) => [
    ...['allOf', 'oneOf', 'anyOf'].flatMap((keyword) => part.get(keyword).items()),
    ...consequencesOf(part),
  ]);
  for (const part of inline) {
    if (speaksOfGone(part.get('not'))) setField(part, 'not', undefined);
    if (speaksOfGone(part.get('if'))) {
      for (const keyword of ['then', 'else']) withhold(part.get(keyword));
      for (const keyword of ['if', 'then', 'else']) setField(part, keyword, undefined);
    }
    for (const keyword of DEPENDENCIES) {
      for (const [name, rule] of part.get(keyword).entries()) if (isGone(name)) withhold(rule);
      dropEntries(part, keyword, isGone);
      for (const [name] of part.get(keyword).entries()) dropNames(part.get(keyword), name, isGone);
    }
    // Members that only a required property told apart would now match together.
    const isBlurred = part
      .get('oneOf')
      .items()
      .some((member) =>
        member
          .get('required')
          .items()
          .some(({ value }) => isGone(value)),
      );
    if (isBlurred && !part.get('discriminator').exists && !part.get('anyOf').exists) {
      setField(part, 'anyOf', part.peek('oneOf'));
      setField(part, 'oneOf', undefined);
    }
    dropNames(part, 'required', isGone);
    dropNames(part.get('propertyNames'), 'enum', isGone);
  }
}

function namesIn(schema: Cursor): unknown[] {
  return [
    ...schema
      .get('required')
      .items()
      .map(({ value }) => value),
    ...schema
      .get('properties')
      .entries()
      .map(([name]) => name),
  ];
}

function dropNames(holder: Cursor, field: string, isGone: (name: unknown) => boolean): void {
  const names = holder.peek(field);
  if (!Array.isArray(names) || !names.some(isGone)) return;
  const kept = names.filter((name) => !isGone(name));
  setField(holder, field, kept.length > 0 || field === 'enum' ? kept : undefined);
}
