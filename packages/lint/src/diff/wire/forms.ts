import type { Content, FieldEncoding, Schema } from '@gen/core';
import { effectOf, type Subject } from '../findings/subject.ts';
import { demandsOn, OTHER_ITEM } from '../schemas/members.ts';
import { alternativesOf, isAnything, type Alternative } from '../values/alternatives.ts';
import type { SchemaComparer } from '../values/comparer.ts';
import { JSON_VALUE, TEXT, type Medium } from '../values/medium.ts';
import { visibleNames } from '../values/objects.ts';
import { AGES, both, OTHER, type Both } from '../values/sides.ts';
import { covers } from './media-types.ts';
import { compareStyles, EXPLODED_FORM, mediumOf, styleOf } from './styles.ts';

type Form = Extract<Content, { fields: unknown }>;

interface Field {
  readonly isDeclared: boolean;
  readonly style: string;
  readonly mediaTypes: readonly string[];
}

/** Compares how the fields of two forms are written, and returns their medium. Nothing, for other bodies. */
export function compareFields(
  pair: Both<Content>,
  schemas: SchemaComparer,
  subject: Subject,
): Medium | undefined {
  if (!AGES.every((age) => 'fields' in pair[age])) return undefined;
  const forms = pair as Both<Form>;
  const objects = (age: keyof typeof forms, schema: Schema = forms[age].schema): Alternative[] =>
    schemas.alternativesOf(age, schema, subject.flow).filter(({ family }) => family === 'object');
  const fieldsOf = (name: string | undefined): Both<Field> =>
    both((age) => fieldOf(forms[age], objects(age), name));

  const named = new Set(AGES.flatMap((age) => forms[age].fields.map(({ name }) => name)));
  for (const name of named) {
    const fields = fieldsOf(name);
    if (!fields.old.isDeclared || !fields.new.isDeclared) continue;
    const at = subject.atKey(name);
    compareStyles(
      both((age) => fields[age].style),
      at,
    );
    if (forms.new.kind === 'multipart' && fields.old.style === fields.new.style)
      compareMediaTypes(
        both((age) => fields[age].mediaTypes),
        at,
      );
  }
  const members = forms.new.kind === 'multipart' ? JSON_VALUE : TEXT;
  return {
    ...TEXT,
    name: `${forms.new.kind} ${JSON.stringify([forms.old.fields, forms.new.fields])}`,
    ofKey(name, isRequired) {
      const fields = fieldsOf(name);
      return mediumOf(
        both((age) => fields[age].style),
        isRequired,
        members,
      );
    },
  };
}

function fieldOf(form: Form, objects: readonly Alternative[], name: string | undefined): Field {
  const owners = objects.filter((one) => name !== undefined && visibleNames(one).has(name));
  const values = owners.flatMap(({ nodes }) => alternativesOf(demandsOn(nodes, name ?? '')));
  const encoding = form.fields.find((one) => one.name === name);
  const parts = values.flatMap((one) =>
    one.family === 'array' ? alternativesOf(demandsOn(one.nodes, OTHER_ITEM)) : one,
  );
  const has = (wanted: string): boolean =>
    !isAnything(parts) && parts.some(({ family }) => family === wanted);
  const isJsonPart = form.kind === 'multipart' && has('object');
  const usual = isJsonPart
    ? 'application/json'
    : has('file') || isAnything(parts)
      ? '*/*'
      : 'text/plain';
  return {
    isDeclared: owners.length > 0,
    style: isJsonPart && !isStyled(encoding) ? 'json' : styleOf(serializationOf(encoding), values),
    mediaTypes: encoding?.mediaTypes ?? [usual],
  };
}

function isStyled(encoding: FieldEncoding | undefined): boolean {
  return encoding?.serialization.kind === 'style';
}

/** A media type for text or for files says nothing about how a list of them is written. */
function serializationOf(encoding: FieldEncoding | undefined): FieldEncoding['serialization'] {
  const { serialization = EXPLODED_FORM } = encoding ?? {};
  return serialization.kind === 'content' && serialization.format === 'text'
    ? EXPLODED_FORM
    : serialization;
}

function compareMediaTypes(mediaTypes: Both<readonly string[]>, subject: Subject): void {
  const lost = both((age) =>
    mediaTypes[age].filter((one) => !mediaTypes[OTHER[age]].some((other) => covers(other, one))),
  );
  for (const age of AGES)
    if (lost[age].length > 0)
      subject.report(
        age === 'old' ? 'media-type-removed' : 'media-type-added',
        effectOf(age === 'old', age === 'new'),
        age === 'old'
          ? `must now be ${mediaTypes.new.join(' or ')}, and could be ${lost.old.join(' or ')}`
          : `may now be ${lost.new.join(' or ')}`,
        { detail: [lost[age].toSorted(), mediaTypes.new.toSorted()] },
      );
}
