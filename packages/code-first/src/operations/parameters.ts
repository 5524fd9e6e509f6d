import type { oas32 } from 'openapi3-ts';
import { tagNamed } from '../comments/comment.ts';
import { checkTags, mediaTypesOf, refuseTag, switchOf, wordOf } from '../comments/tags.ts';
import { presentIn } from '../program/symbols.ts';
import { fieldsOf, type Field } from '../types/fields.ts';
import { kindOf } from '../types/kinds.ts';
import type { TypeReader } from '../types/reader.ts';
import { branchesOf } from '../types/union.ts';

export type Location = 'path' | 'query' | 'header' | 'cookie';

const STYLES: Readonly<Record<Location, readonly string[]>> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form'],
};

/** The fields of `query` and its kin. Where the whole group may be missing, so may each. */
export function groupOf(
  group: Field,
  code: 'invalid-request' | 'invalid-response',
  reader: TypeReader,
): Field[] {
  const { project } = reader;
  checkTags(group.comment, ['description', 'deprecated'], group.name, project);
  const [only, ...others] = branchesOf(group, project);
  if (!only) return [];
  if (
    others.length > 0 ||
    only.members.length > 1 ||
    kindOf(only.type, project) !== 'object' ||
    project.checker.getIndexInfosOfType(only.type).length > 0
  ) {
    project.faults.report(
      code,
      group.at,
      `${group.name} should be one object, with a property for each value.`,
    );
    return [];
  }
  return fieldsOf({ ...only, type: only.members[0] ?? only.type }, project)
    .filter(({ type }) => presentIn(type).length > 0)
    .map((field) => ({ ...field, isOptional: field.isOptional || group.isOptional }));
}

/** All of a parameter but its name and its location, which is what a response's header has. */
export function parameterOf(
  field: Field,
  location: Location,
  reader: TypeReader,
): oas32.BaseParameterObject {
  const { project } = reader;
  const { comment } = field;
  // A property that is read only in a body is sent all the same where a parameter is picked from it.
  const tags = comment.tags.filter(({ name }) => name !== 'readOnly' && name !== 'writeOnly');
  const schema = reader.readField({ ...field, comment: { ...comment, tags } });
  const { description, deprecated } = schema;
  delete schema.description;
  delete schema.deprecated;

  const [mediaType] = mediaTypesOf(comment, project) ?? [];
  return {
    ...(description !== undefined && { description }),
    // With a default, a handler always has the value, and a caller need not send it.
    ...((location === 'path' || !(field.isOptional || 'default' in schema)) && { required: true }),
    ...(deprecated && { deprecated }),
    ...(mediaType === undefined
      ? { ...styleOf(field, location, reader), schema }
      : { content: { [mediaType]: { schema } } }),
  };
}

function styleOf(
  { comment, type }: Field,
  location: Location,
  { project }: TypeReader,
): oas32.BaseParameterObject {
  const tag = tagNamed(comment, 'style');
  const isObject = presentIn(type).some((one) => kindOf(one, project) === 'object');
  const style =
    wordOf(tag, project) ?? (isObject && location === 'query' ? 'deepObject' : undefined);
  if (tag && style !== undefined && !STYLES[location].includes(style))
    refuseTag(tag, `of a ${location} parameter is one of: ${STYLES[location].join(', ')}`, project);
  const explode =
    switchOf(tagNamed(comment, 'explode'), project) ?? (style === 'deepObject' || undefined);
  return {
    ...(style !== undefined && { style: style as oas32.ParameterStyle }),
    ...(explode !== undefined && { explode }),
    ...(switchOf(tagNamed(comment, 'allowReserved'), project) && { allowReserved: true }),
  };
}
