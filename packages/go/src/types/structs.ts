import type { DiscriminatorCase, ObjectType, Type, UnionType } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { wellFormed } from '../syntax/literal.ts';
import { exportedName } from '../syntax/names.ts';
import type { Catalog } from './catalog.ts';
import type { Fields } from './fields.ts';
import { branchesOf, enumBase, scalarType } from './shape.ts';

const SCALAR_NAMES: Readonly<Record<string, string>> = {
  'time.Time': 'Time',
  '[]byte': 'Bytes',
  float64: 'Number',
  int64: 'Integer',
};

/** Gathers the fields of an object, a union, or an intersection of them. It tells whether there are branches. */
export function addStructure(fields: Fields, type: Type): boolean {
  const { catalog } = fields.types;
  const rests: (Type | undefined)[] = [];
  let hasBranches = false;
  let sharesKeys = false;

  const visit = (written: Type): void => {
    const member = catalog.resolve(written);
    const isOwn = written.kind === 'reference' && catalog.imported.types.has(written.id);
    if ('extraKeys' in written && written.extraKeys) rests.push(written.extraKeys);
    if (member.kind === 'any') return;
    if (member.kind === 'map') rests.push(member.hasFreeKeys ? undefined : member.value);
    else if (member.kind === 'intersection' && !isOwn) member.members.forEach(visit);
    else if (
      member.kind === 'object' &&
      !isOwn &&
      !member.properties.some(({ name }) => fields.keys.has(name))
    ) {
      fields.addProperties(member.properties);
      rests.push(...restOf(member));
    } else if (member.kind === 'union' && !hasBranches && written === member) {
      addBranches(fields, member);
      hasBranches = true;
      sharesKeys ||= catalog.objectsIn(member).length > 0;
    } else {
      // Its keys overlap with those of the others, so it is a view of its own on the same object.
      const part = written.kind === 'reference' ? withoutExtraKeys(written) : written;
      fields.add(nameOf(part, catalog), (use) => fields.types.bare(part, use), { part: '' });
    }
  };
  visit(type);

  if (rests.length > 0 || sharesKeys) {
    const [rest] = rests.length === 1 && !hasBranches ? rests : [];
    const remark = `AdditionalProperties has the keys that no ${hasBranches ? 'branch' : 'field'} holds.`;
    fields.addOtherKeys(rest, remark);
  }
  return hasBranches;
}

function withoutExtraKeys<Written extends { extraKeys?: Type }>({
  extraKeys: _extraKeys,
  ...type
}: Written): Omit<Written, 'extraKeys'> {
  return type;
}

/** `undefined` stands for any value. */
function restOf({ rest, hasFreeKeys, conditionalKeys = [] }: ObjectType): (Type | undefined)[] {
  if (hasFreeKeys || conditionalKeys.length > 0) return [undefined];
  return rest && rest.kind !== 'never' ? [rest] : [];
}

function addBranches(fields: Fields, union: UnionType): void {
  const { types } = fields;
  const { catalog } = types;
  const { members, discriminator } = union.discriminator ? union : (union.byParent ?? union);
  const needed = new Set(branchesOf({ ...union, members }, catalog));
  const plainTypes = new Set<string>();
  for (const [index, member] of members.entries()) {
    const isPlain =
      member.kind === 'scalar' || (member.kind === 'enum' && member.members.length === 1);
    // Two branches of one Go type, such as two patterns, need one field.
    const isRepeated =
      isPlain && plainTypes.size === plainTypes.add(types.bare(member, fields.use)).size;
    if (!needed.has(member) || isRepeated) continue;
    const chosen = discriminator?.cases[index];
    fields.add(
      nameOf(member, catalog, fields.use.hint),
      (use) => types.nilable(member, use),
      {
        branch: catalog.schemaOf(member),
        when: discriminator && chosen && selectors(discriminator.property, chosen),
        otherwise: chosen?.fallback ? '' : undefined,
      },
      member.kind === 'reference' ? '' : docComment(member.docs, { indent: '\t' }),
    );
  }
}

/** As a query string, so that any text can be a value. */
function selectors(property: string, { values }: DiscriminatorCase): string | undefined {
  const escape = (text: string): string => wellFormed(text).replace(/[%&+;=]/g, encodeURIComponent);
  return (
    values.map((value) => `${escape(property)}=${escape(String(value))}`).join('&') || undefined
  );
}

/** The name of a branch's or a part's field. That of an inline type need not repeat its owner's. */
function nameOf(type: Type, catalog: Catalog, owner: string = ''): string {
  switch (type.kind) {
    case 'reference': {
      const named = catalog.get(type.id);
      if (catalog.isInlined(named)) return nameOf(named.type, catalog);
      const name = exportedName(type.id);
      const stem = owner.replace(/Input$/, '');
      const short =
        named.origin === 'inline' && name.startsWith(stem) ? name.slice(stem.length) : name;
      return /^\p{Lu}/u.test(short) ? short : name;
    }
    case 'scalar':
    case 'enum': {
      const base = type.kind === 'scalar' ? scalarType(type) : enumBase(type);
      return SCALAR_NAMES[base] ?? exportedName(base);
    }
    case 'array':
      return `${nameOf(type.item, catalog, owner)}List`;
    case 'binary':
      return 'File';
    default:
      return exportedName(type.kind);
  }
}
