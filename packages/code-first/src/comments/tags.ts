import { closest } from '@gen/core';
import type { Project } from '../program/project.ts';
import { tagNamed, type Comment, type Tag } from './comment.ts';
import { literalOf } from './value.ts';
import { IGNORED, KNOWN } from './vocabulary.ts';

/** A package's comments are not the user's to mend, so their faults are passed over. */
export function refuseTag(tag: Tag, message: string, project: Project): undefined {
  if (project.isOwn(tag.file))
    project.faults.report('invalid-tag', tag, `@${tag.name} ${message}.`);
  return undefined;
}

/** Reports each tag that is unknown, or that means nothing on `what`. */
export function checkTags(
  { tags }: Comment,
  allowed: readonly string[],
  what: string,
  project: Project,
): void {
  for (const tag of tags) {
    const { name } = tag;
    if (allowed.includes(name) || IGNORED.has(name) || name.startsWith('x-')) continue;
    // On a method, it shows code.
    if (name === 'example' || !project.isOwn(tag.file)) continue;
    const near = closest(name, allowed);
    if (KNOWN.has(name)) refuseTag(tag, `means nothing on ${what}`, project);
    else
      project.faults.report(
        'unknown-tag',
        tag,
        `There is no tag @${name}.${near === undefined ? '' : ` Did you mean @${near}?`}`,
      );
  }
}

/** The `@x-…` tags. One with no value is `true`. */
export function extensionsOf({ tags }: Comment): Record<`x-${string}`, unknown> {
  return Object.fromEntries(
    tags
      .filter(({ name }) => name.startsWith('x-'))
      .map(({ name, text }) => [name, (literalOf(text) ?? { value: text || true }).value]),
  );
}

/** A tag that is on, unless it says `false`. */
export function switchOf(tag: Tag | undefined, project: Project): boolean | undefined {
  if (!tag) return undefined;
  return /^(true|false|)$/.test(tag.text)
    ? tag.text !== 'false'
    : refuseTag(tag, `takes true, false or nothing, not "${tag.text}"`, project);
}

export function wordOf(tag: Tag | undefined, project: Project): string | undefined {
  if (!tag) return undefined;
  return (
    /^['"`]?([^\s'"`]+)['"`]?$/.exec(tag.text)?.[1] ?? refuseTag(tag, 'takes one word', project)
  );
}

/** The media types of `@contentType`, which commas separate. */
export function mediaTypesOf(comment: Comment, project: Project): string[] | undefined {
  const tag = tagNamed(comment, 'contentType');
  const listed = tag?.text.split(',').map((one) => one.trim());
  return !tag || listed?.every((one) => /^[\w*.+-]+\/[\w*.+-]+(\s*;.*)?$/.test(one))
    ? listed
    : refuseTag(tag, 'takes a media type, such as text/csv', project);
}
