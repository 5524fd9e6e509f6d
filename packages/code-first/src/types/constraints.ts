import type { Type } from 'typescript';
import type { Tag } from '../comments/comment.ts';
import { refuseTag, switchOf, wordOf } from '../comments/tags.ts';
import { literalOf, unfenced } from '../comments/value.ts';
import { CONSTRAINTS, type Constraint, type Kind } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { presentIn } from '../program/symbols.ts';
import type { Commented } from './annotate.ts';
import { builtInName, itemOfArray, kindOf } from './kinds.ts';
import { typesOf, type Schema } from './schema.ts';

const INTEGER_FORMAT = /^u?int(8|16|32|64)$/;
const TEXT_FORMAT =
  /^(date|time|date-time|duration|uuid|email|ur[il]|hostname|ipv[46]|byte|password)$/;

/** Adds a tag's keyword to the part of the schema that it applies to. On an array, that may be the items. */
export function constrain(
  schema: Schema,
  tag: Tag,
  { type, isDerived }: Commented,
  project: Project,
): void {
  const constraint = CONSTRAINTS.get(tag.name) as Constraint;
  const value = valueOf(tag, constraint, project);
  if (value === undefined || (value === false && tag.name === 'integer')) return;
  const on: readonly Kind[] =
    tag.name === 'format' && TEXT_FORMAT.test(value as string) ? ['string'] : constraint.on;
  const isDate = presentIn(type).some((one) => builtInName(one, project) === 'Date');
  if (isDate && tag.name === 'format' && value !== 'date-time')
    return refuseTag(tag, 'of a Date is date-time. For any other, use a string', project);
  if (apply(schema, type, { name: tag.name, value, on }, project) || isDerived) return;
  const written = `${tag.name === 'format' ? `${value as string} ` : ''}applies to ${on[0] === 'array' || on[0] === 'object' ? 'an' : 'a'} ${on[0]}`;
  refuseTag(tag, `${written}, and not to ${project.checker.typeToString(type)}`, project);
}

interface Keyword {
  readonly name: string;
  readonly value: unknown;
  readonly on: readonly Kind[];
}

function apply(schema: Schema, type: Type, keyword: Keyword, project: Project): boolean {
  const members = presentIn(type);
  const kinds = members.map((one) => kindOf(one, project));
  const fits = kinds.some((kind) => kind === undefined || keyword.on.includes(kind));
  const item = fits ? undefined : members.map((one) => itemOfArray(one, project)).find(Boolean);
  if (!fits && !item) return false;

  const wanted: readonly string[] = item
    ? ['array']
    : [...keyword.on, 'string', 'integer'].filter(
        (kind) =>
          keyword.on.includes(kind as Kind) ||
          keyword.on.includes(kind === 'integer' ? 'number' : 'binary'),
      );
  const branches = ((schema.anyOf ?? [schema]) as Schema[]).filter(
    (one) => one.type === undefined || typesOf(one).some((kind) => wanted.includes(kind)),
  );
  return branches
    .map((branch) => {
      if (!item) return set(branch, keyword, kinds);
      const items = typeof branch.items === 'object' ? (branch.items as Schema) : {};
      const isApplied = apply(items, item, keyword, project);
      if (isApplied) branch.items = items;
      return isApplied;
    })
    .includes(true);
}

function set(
  schema: Schema,
  { name, value }: Keyword,
  kinds: readonly (Kind | undefined)[],
): boolean {
  if (name === 'additionalProperties') return close(schema, value === false);
  if (name !== 'integer') schema[name] = value;
  if (name !== 'integer' && !(name === 'format' && INTEGER_FORMAT.test(value as string)))
    return true;
  if (schema.type !== undefined) {
    const types = typesOf(schema).map((one) => (one === 'number' ? 'integer' : one));
    schema.type = types.length === 1 ? (types[0] as 'integer') : types;
  } else if (kinds.every((kind) => kind === 'number')) schema.type = 'integer';
  // Beside a reference to a union, a type would refuse its other members.
  else if (kinds.includes('number')) schema.multipleOf ??= 1;
  return true;
}

function close(schema: Schema, isClosed: boolean): true {
  if (!isClosed) schema.additionalProperties ??= true;
  // `additionalProperties` does not see the properties behind a reference, and would refuse them all.
  else if (schema.type === undefined) schema.unevaluatedProperties = false;
  else schema.additionalProperties = false;
  return true;
}

function valueOf(tag: Tag, { takes }: Constraint, project: Project): unknown {
  if (takes === 'switch') return switchOf(tag, project);
  if (takes === 'word') return wordOf(tag, project);
  if (takes === 'pattern') return patternOf(tag, project);
  const value = literalOf(tag.text)?.value;
  const refuse = (what: string): undefined =>
    refuseTag(tag, `takes ${what}${tag.text === '' ? '' : `, not "${tag.text}"`}`, project);
  if (takes === 'count')
    return Number.isInteger(value) && (value as number) >= 0 ? value : refuse('a whole number');
  if (typeof value !== 'number' && typeof value !== 'bigint') return refuse('a number');
  return tag.name === 'multipleOf' && value <= 0 ? refuse('a number above 0') : value;
}

function patternOf(tag: Tag, project: Project): string | undefined {
  const text = unfenced(tag.text);
  if (/^\/(\^.*|.*\$)\/(?!u$)[dgimsuvy]+$/.test(text))
    return refuseTag(tag, "can't have flags, as a schema has no place for them", project);
  // A comment can't hold `*/`, so that is written `*\/`, which means the same in a pattern.
  const source = /^\/(\^.*|.*\$)\/u?$/.exec(text)?.[1] ?? /^(['"])(.*)\1$/.exec(text)?.[2] ?? text;
  try {
    if (source !== '') return (new RegExp(source, 'u'), source);
  } catch (error) {
    return refuseTag(tag, `is not valid: ${(error as Error).message}`, project);
  }
  return refuseTag(tag, 'takes a regular expression', project);
}
