import type { Type } from 'typescript';
import { descriptionOf, tagNamed, type Comment, type Tag } from '../comments/comment.ts';
import { checkTags, extensionsOf, refuseTag, switchOf } from '../comments/tags.ts';
import { literalOf, unfenced } from '../comments/value.ts';
import { CONSTRAINTS, OF_VALUES } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { presentIn } from '../program/symbols.ts';
import { constrain } from './constraints.ts';
import { itemOfArray, kindOf, literalOfType } from './kinds.ts';
import type { TypeReader } from './reader.ts';
import type { Schema } from './schema.ts';

export interface Commented {
  readonly type: Type;
  readonly comment: Comment;
  /** Whether the comment was written for another type. A tag that no longer fits is then left out. */
  readonly isDerived: boolean;
}

/** Puts a comment's prose and tags into the schema. */
export function annotate(schema: Schema, commented: Commented, { project }: TypeReader): Schema {
  const { type, comment, isDerived } = commented;
  if (comment.prose === '' && comment.tags.length === 0) return schema;
  checkTags(comment, OF_VALUES, 'a type or a property', project);
  for (const tag of comment.tags) {
    const { name, text } = tag;
    if (CONSTRAINTS.has(name)) constrain(schema, tag, commented, project);
    else if (name === 'title') schema.title = text;
    else if ((name === 'readOnly' || name === 'writeOnly') && switchOf(tag, project))
      schema[name] = true;
    else if (name === 'example' || name === 'default' || name === 'defaultValue') {
      const found = valueOf(tag, type, project);
      if (found && name === 'example')
        schema.examples = [...((schema.examples ?? []) as unknown[]), found.value];
      else if (found) schema.default = found.value;
      else if (!isDerived && !(name === 'example' && showsCode(tag)))
        refuseTag(tag, `is no value of the type ${project.checker.typeToString(type)}`, project);
    }
  }
  return Object.assign(schema, docsOf(comment), extensionsOf(comment));
}

/** A comment's description, and whether it has `@deprecated`. The reason for that joins the description. */
export function docsOf(comment: Comment): { description?: string; deprecated?: true } {
  const deprecated = tagNamed(comment, 'deprecated');
  const description = [descriptionOf(comment), deprecated?.text && `Deprecated: ${deprecated.text}`]
    .filter(Boolean)
    .join('\n\n');
  return { ...(description !== '' && { description }), ...(deprecated && { deprecated: true }) };
}

/** TSDoc's own use of `@example`. */
function showsCode({ text }: Tag): boolean {
  return /```(ts|js|typescript|javascript)\b/.test(text);
}

/** A literal that fits the type, or else the tag's own text, where that fits. */
function valueOf(tag: Tag, type: Type, project: Project): { value: unknown } | undefined {
  const text = unfenced(tag.text);
  const member = presentIn(type).find(
    (one) => project.checker.typeToString(one) === text && one.getSymbol(),
  );
  const named = member && literalOfType(member, project);
  return [
    named === undefined ? undefined : { value: named },
    literalOf(tag.text),
    text && !showsCode(tag) ? { value: text } : undefined,
  ].find((one) => one && fits(one.value, type, project));
}

/** By its kind alone. Whether it meets the constraints is for the stages that judge schemas. */
function fits(value: unknown, type: Type, project: Project): boolean {
  const kind =
    value === null
      ? 'null'
      : Array.isArray(value)
        ? 'array'
        : typeof value === 'bigint'
          ? 'number'
          : typeof value;
  return presentIn(type).some((member) => {
    const [own, literal] = [kindOf(member, project), literalOfType(member, project)];
    if (own === undefined) return true;
    if (own !== kind) return false;
    if (literal !== undefined) return String(literal) === String(value);
    const item = itemOfArray(member, project);
    return !item || (value as unknown[]).every((one) => fits(one, item, project));
  });
}
