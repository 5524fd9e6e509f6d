// How a parameter or a field of a form is written as text.
import type { Serialization } from '@gen/core';
import type { Subject } from '../findings/subject.ts';
import { isAnything, type Alternative } from '../values/alternatives.ts';
import { fieldMedium, JSON_VALUE, type Medium } from '../values/medium.ts';
import type { Both } from '../values/sides.ts';

export const EXPLODED_FORM: Serialization = {
  kind: 'style',
  style: 'form',
  explode: true,
  allowReserved: false,
};

/** Most styles write a single value in the same way. */
export function styleOf(
  serialization: Serialization,
  alternatives: readonly Alternative[],
): string {
  if (serialization.kind === 'content')
    return serialization.format === 'text' ? 'plain' : serialization.format;
  const { style, explode } = serialization;
  const has = (wanted: string): boolean =>
    !isAnything(alternatives) && alternatives.some(({ family }) => family === wanted);
  if (!has('object') && !has('array'))
    return style === 'label' || style === 'matrix' ? style : 'plain';
  if (style === 'deepObject' || (style === 'simple' && !has('object'))) return style;
  return explode ? `${style.endsWith('Delimited') ? 'form' : style}, exploded` : style;
}

export function compareStyles({ old: before, new: after }: Both<string>, subject: Subject): void {
  // From one value to a list of them, it is the type that has changed.
  const isOfType = [before, after].includes('plain') && !/label|matrix|json/.test(before + after);
  if (before !== after && !isOfType)
    subject.report('style-changed', 'breaking', `now travels as ${after}, and did as ${before}`, {
      detail: [before, after],
    });
}

export function mediumOf(styles: Both<string>, isRequired: boolean, members?: Medium): Medium {
  const names = [styles.old, styles.new];
  if (names.includes('json')) return JSON_VALUE;
  const isRepeated = names.every((name) =>
    /^plain$|^(form|cookie), exploded$|^deepObject$/.test(name),
  );
  return fieldMedium(isRepeated ? 'repeated' : 'delimited', isRequired, members);
}
