import type { Api, NamedType } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { valueLiteral } from '../syntax/literal.ts';
import type { Catalog } from './catalog.ts';
import { printMembers, printReference, printType, type Scope } from './printer.ts';

export type Declaration = { readonly comment: string; readonly name: string } & (
  | {
      readonly kind: 'interface';
      readonly bases: readonly string[];
      readonly members: readonly string[];
    }
  | { readonly kind: 'alias'; readonly type: string }
  | { readonly kind: 'enum'; readonly type: string; readonly members: readonly string[] }
);

/** The view of `models.ts`. */
export function modelsView(api: Api, catalog: Catalog): { declarations: Declaration[] } {
  const declarations = api.types
    .filter((named) => !catalog.isInlined(named))
    .flatMap((named) => {
      const { id, type, directions } = named;
      const own = declare(
        named,
        id,
        docComment(type.docs, { name: id }),
        directions === 'request' ? 'request' : 'response',
        catalog,
      );
      const input = catalog.names.input(id);
      if (input === undefined) return [own];
      return [
        own,
        declare(
          named,
          input,
          docComment({
            summary: `\`${id}\` as it is sent in a request.`,
            ...(type.docs.deprecated && { deprecated: true }),
          }),
          'request',
          catalog,
        ),
      ];
    });
  return { declarations };
}

/** Null is left out here, since each use of a nullable model says `| null`. */
function declare(
  { id, type }: NamedType,
  name: string,
  comment: string,
  direction: Scope['direction'],
  catalog: Catalog,
): Declaration {
  const scope: Scope = { catalog, direction, owner: id, model: (model) => model };
  if (type.kind === 'object') {
    return {
      kind: 'interface',
      comment,
      name,
      bases: type.bases.map((base) => printReference(base, scope)),
      members: printMembers(type, scope),
    };
  }
  const printed = printType({ ...type, nullable: false }, scope);
  if (type.kind !== 'enum') return { kind: 'alias', comment, name, type: printed };
  const members = type.members.map(
    (member) =>
      `${docComment(member.docs, { name: member.name })}${member.name}: ${valueLiteral(member.value)},`,
  );
  return { kind: 'enum', comment, name, type: printed, members };
}
