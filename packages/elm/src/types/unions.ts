import type { Type, UnionType } from '@gen/core';
import { apply, block, list, stringLiteral, tuple } from '../syntax/expression.ts';
import { upperName } from '../syntax/names.ts';
import { render } from '../templates.ts';
import type { Catalog, Declared } from './catalog.ts';
import { jsonLiteral, nonNullCodecOf, type Scope } from './codec.ts';
import { isObjectLike, type Definition } from './structures.ts';

const WORDS = { string: 'String', integer: 'Int', number: 'Float', boolean: 'Bool', null: 'Null' };

export function unionDefinition(
  { name, way }: Declared,
  union: UnionType,
  scope: Scope,
): Definition {
  const { catalog, module } = scope;
  const { members } = union;
  const discriminator = discriminatorOf(union);
  const cases = members.map((member, index) => {
    const constructor = catalog.typeNames.claim(
      name + labelOf(member, name, catalog),
      `${name}As${labelOf(member, name, catalog)}`,
    );
    const tags = discriminator?.cases[index];
    if (
      member.kind === 'enum' &&
      member.members[0] &&
      member.members.length === 1 &&
      way !== 'form'
    ) {
      const encoded = jsonLiteral(member.members[0].value, module);
      const decoder = (): string =>
        apply(
          module.use('Api', 'constant'),
          encoded,
          apply(module.use('Decode', 'succeed'), constructor),
        );
      return { member, tags, constructor, pattern: constructor, encoded, decoder };
    }
    const hasParts = way === 'form' && catalog.hasFiles(member);
    const codec = nonNullCodecOf(
      member,
      way === 'form' && !hasParts ? { ...scope, way: 'request' } : scope,
      `${constructor}Value`,
    );
    const plain = apply(codec.encoder(), 'member');
    const json =
      discriminator && tags && !tags.declared && !tags.fallback && !hasParts
        ? apply(
            module.use('Api', 'tagged'),
            stringLiteral(discriminator.property),
            list(tags.values.map((value) => jsonLiteral(value, module))),
            plain,
          )
        : plain;
    return {
      member,
      tags,
      constructor: apply(constructor, codec.type()),
      pattern: `${constructor} member`,
      encoded: way === 'form' && !hasParts ? apply(module.use('Api', 'valueParts'), json) : json,
      decoder: (): string => apply(module.use('Decode', 'map'), constructor, codec.decoder()),
    };
  });

  const decoder = (): string => {
    const over = (head: string, items: readonly string[]): string =>
      `${head}${items.length > 0 ? '\n        ' : ' '}${block('[]', items, 8)}`;
    if (discriminator)
      return over(
        `${module.use('Api', 'discriminated')} ${stringLiteral(discriminator.property)}`,
        cases
          .filter(({ tags }) => tags?.fallback || tags?.values.length)
          .map(({ tags, decoder: one }) =>
            tuple(
              list(
                tags?.fallback
                  ? []
                  : (tags?.values ?? []).map((value) => stringLiteral(String(value))),
              ),
              one(),
            ),
          ),
      );
    const ordered = cases.toSorted(
      (a, b) => breadthOf(a.member, catalog) - breadthOf(b.member, catalog),
    );
    const keysOf = (member: Type): string[] => [
      ...new Set(catalog.propertiesOf(member).map((property) => stringLiteral(property.name))),
    ];
    return members.filter((member) => isObjectLike(member, catalog)).length > 1
      ? over(
          module.use('Api', 'bestOf'),
          ordered.map((one) => tuple(list(keysOf(one.member)), one.decoder())),
        )
      : over(
          module.use('Decode', 'oneOf'),
          ordered.map((one) => one.decoder()),
        );
  };
  return {
    declaration: render('custom', {
      name,
      constructors: cases.map(({ constructor }) => constructor),
    }),
    exposed: [`${name}(..)`],
    ...(way !== 'form' && { decoder: decoder() }),
    encoder: render('case', {
      subject: 'value',
      branches: cases.map(({ pattern, encoded }) => [pattern, encoded]),
    }).trim(),
  };
}

/** That of the members' parent serves where it leads to just these members. */
function discriminatorOf({
  members,
  discriminator,
  byParent,
}: UnionType): UnionType['discriminator'] {
  const idsOf = (list: readonly Type[]): string =>
    list.map((member) => (member.kind === 'reference' ? member.id : '')).join();
  return byParent && idsOf(byParent.members) === idsOf(members)
    ? byParent.discriminator
    : discriminator;
}

/** A branch that takes fewer values is tried first. */
function breadthOf(written: Type, catalog: Catalog): number {
  const type = catalog.resolve(written);
  if (type.kind === 'enum') return 0;
  return type.kind === 'map' ||
    type.kind === 'any' ||
    (type.kind === 'scalar' && type.scalar !== 'integer')
    ? 2
    : 1;
}

function labelOf(type: Type, owner: string, catalog: Catalog): string {
  switch (type.kind) {
    case 'reference': {
      const named = catalog.get(type.id);
      const label = upperName(type.id);
      if (named.origin === 'declared') return label;
      const stem = owner.replace(/Input$/, '');
      return label.startsWith(stem) && label !== stem
        ? label.slice(stem.length).replace(/^Variant/, 'Case')
        : label;
    }
    case 'scalar':
      return WORDS[type.scalar];
    case 'enum':
      return type.members[0] && type.members.length === 1
        ? upperName(type.members[0].name)
        : 'Choice';
    case 'array':
      return `${labelOf(type.item, owner, catalog)}List`;
    case 'map':
      return 'Dict';
    default:
      return upperName(type.kind);
  }
}
