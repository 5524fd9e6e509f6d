import type { JsonType, Schema } from '../../base/ir/schema.ts';
import type { Discriminator, Type, TypeBase } from '../../base/ir/type.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { convertTo, isNull, propertyOf, tagsOf } from '../schema/inspect.ts';
import { isWideInteger } from '../schema/scalars.ts';
import { fingerprint } from './bases.ts';
import { lowerKind } from './kind.ts';
import { extraKeysOf } from './rest.ts';
import { hasArrayKeywords, hasObjectKeywords, shapeOf, type Choice } from './shape.ts';
import type { Subject, TypeLowering } from './types.ts';

/** `type: [string, integer]` is a union too. */
export function lowerKinds(
  subject: Subject,
  kinds: readonly JsonType[],
  types: TypeLowering,
): Type {
  const outermost = subject.schemas.at(-1) as Schema;
  const members = kinds.map((type) =>
    types.lower(
      [...subject.schemas, types.set.derive({ type }, outermost)],
      `${subject.label} ${type}`,
    ),
  );
  return {
    kind: 'union',
    members: members.map((member) => ({ ...member, docs: NO_DOCS })),
    ...subject.base,
  };
}

/** A union, or an intersection where keywords beside it describe more. */
export function lowerChoices(subject: Subject, types: TypeLowering): Type {
  const { shape, base } = subject;
  const inner = { ...subject, base: { ...base, nullable: false, docs: NO_DOCS } };
  const members: Type[] = [];
  const kind = shape.kinds?.length === 1 ? shape.kinds[0] : undefined;
  if (
    kind === 'array'
      ? shape.parts.some(hasArrayKeywords)
      : kind === 'object' && saysMoreThanBranches(subject, types)
  ) {
    members.push(lowerKind(inner, kind as JsonType, types));
  }
  const isAlone = members.length + shape.choices.length === 1;
  for (const choice of shape.choices) {
    const definition = isAlone ? undefined : types.set.definitionOf(choice.owner);
    const isNamedElsewhere = definition && !subject.schemas.includes(choice.owner);
    members.push(
      isNamedElsewhere
        ? { kind: 'reference', id: definition.id, ...inner.base }
        : lowerUnion(choice, inner, types),
    );
  }
  const [only] = members;
  const type: Type =
    only && isAlone
      ? { ...only, nullable: base.nullable, docs: base.docs }
      : { kind: 'intersection', members, ...base };
  const isOpenable =
    type.kind === 'union' || (type.kind === 'intersection' && only?.kind !== 'object');
  return isOpenable ? { ...type, ...extraKeysOf(subject.schemas, types) } : type;
}

/** Whether the object keywords beside a union add anything that its members lack. */
function saysMoreThanBranches({ shape }: Subject, types: TypeLowering): boolean {
  const branches = shape.choices.flatMap((choice) => choice.branches);
  const tags = shape.choices.map(({ owner }) =>
    types.set.followers.has(owner) ? undefined : owner.discriminator?.propertyName,
  );
  return shape.parts.filter(hasObjectKeywords).some((part) => {
    const names = Object.keys(part.properties ?? {}).filter((name) => !tags.includes(name));
    const hasTypedRest =
      part.additionalProperties !== undefined &&
      !part.additionalProperties.not &&
      Object.keys(part.additionalProperties).length > 0;
    return (
      (names.length > 0 || hasTypedRest) &&
      !branches.every((branch) => shapeOf([branch], types.set).parts.includes(part))
    );
  });
}

function lowerUnion(choice: Choice, subject: Subject, types: TypeLowering): Type {
  const { owner, branches } = choice;
  const members = lowerBranches(choice, subject, types);
  if (!owner.discriminator || !owner.oneOf?.includes(branches[0] as Schema))
    return plainUnion(members, subject.base);
  const discriminator = lowerDiscriminator(owner.discriminator, branches, types);
  const written = types.set.followers.get(owner)?.filter((branch) => !isNull(branch));
  if (!written) return { kind: 'union', members, discriminator, ...subject.base };
  const plain = plainUnion(
    lowerBranches({ owner, branches: written }, subject, types),
    subject.base,
  );
  return plain.kind === 'union' ? { ...plain, byParent: { members, discriminator } } : plain;
}

function lowerBranches({ owner, branches }: Choice, subject: Subject, types: TypeLowering): Type[] {
  const { shape, label } = subject;
  // A branch such as `{ format: uuid }` has its type from outside.
  const outer =
    shape.isTyped && shape.kinds ? [types.set.derive({ type: shape.kinds }, owner)] : [];
  return branches.map((branch, index): Type => {
    const schemas =
      branch.$ref === undefined && branch.type === undefined ? [...outer, branch] : [branch];
    return { ...types.lower(schemas, `${label} Variant${index + 1}`), nullable: false };
  });
}

function plainUnion(lowered: readonly Type[], base: TypeBase): Type {
  const distinct = new Map(
    lowered
      .filter((member) => member.kind !== 'never')
      .map((member) => [fingerprint(member), member]),
  );
  const members = [...distinct.values()];
  if (members.some((member) => member.kind === 'any')) return { kind: 'any', ...base };
  const [only] = members;
  if (!only) return { kind: 'never', ...base };
  if (members.length > 1) return { kind: 'union', members, ...base };
  return only.kind === 'scalar' && !isWideInteger(only.format) && !only.suggestions
    ? { kind: 'scalar', scalar: only.scalar, ...base }
    : { ...only, ...base };
}

function lowerDiscriminator(
  { propertyName, mapping, defaultMapping }: NonNullable<Schema['discriminator']>,
  branches: readonly Schema[],
  { set }: TypeLowering,
): Discriminator {
  const keys = new Map<string | undefined, string[]>();
  for (const [key, reference] of Object.entries(mapping))
    keys.set(reference, [...(keys.get(reference) ?? []), key]);

  const cases = branches.map((branch) => {
    const { parts } = shapeOf([branch], set);
    const tag = shapeOf(
      parts.flatMap((part) => propertyOf(part, propertyName) ?? []),
      set,
    );
    const listed = tagsOf(branch, propertyName, set);
    const values = (keys.get(branch.$ref) ?? []).map(
      (key) =>
        listed?.find((value) => String(value) === key) ??
        ((convertTo(tag.kinds ?? ['string'], key) ?? key) as string | number | boolean),
    );
    const isRequired = parts.some((part) => part.required?.includes(propertyName));
    const declared =
      isRequired && tag.values?.every((value) => values.includes(value as string)) === true;
    return { values, declared, fallback: branch.$ref === defaultMapping };
  });
  return { property: propertyName, cases };
}
