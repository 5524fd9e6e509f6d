import type { Api, ImportedType, NamedType, ObjectType, OutputFile } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { formatDeclarations } from '../output/format.ts';
import type { ImportEnding } from '../output/settings.ts';
import { render } from '../output/templates.ts';
import { docComment } from '../syntax/comment.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import type { Catalog } from './catalog.ts';
import { importDeclared } from './declared.ts';
import { fromGenerated } from './imported.ts';
import { printKeyRules } from './key-rules.ts';
import type { Scope } from './members.ts';
import { enumMembers, printMembers, printReference, printType } from './printer.ts';

type Declaration = { readonly comment: string; readonly name: string } & (
  | { readonly kind: 'interface'; readonly bases: string; readonly body: string }
  | { readonly kind: 'alias'; readonly type: string }
  | { readonly kind: 'enum'; readonly type: string; readonly body: string }
);

/** `models.ts`, formatted. */
export async function modelsFile(
  api: Api,
  catalog: Catalog,
  ending?: ImportEnding,
): Promise<OutputFile> {
  if (catalog.library !== undefined)
    return generatedFile(
      'models.ts',
      `export * from ${stringLiteral(fromGenerated(catalog.library))};\n`,
    );
  const { types, formats } = catalog.imported;
  const imports = new Imports([
    ...api.types.flatMap(({ id }) => [id, catalog.names.input(id) ?? id]),
    ...catalog.formats.values(),
  ]);
  const aliasOf = (name: string, { module, name: theirs }: ImportedType): Declaration => ({
    kind: 'alias',
    comment: '',
    name,
    type: imports.type(theirs, fromGenerated(module), `Imported${theirs}`),
  });
  const declarations = api.types
    .filter((named) => !catalog.isInlined(named))
    .flatMap((named) => {
      const [own, theirs] = [declarationsOf(named, catalog), types.get(named.id)];
      if (theirs) return own.map(({ name }) => aliasOf(name, theirs));
      const declared = catalog.code?.typeAt(named.type.place);
      if (!declared) return own;
      const type = importDeclared(declared, imports, ending);
      return own.map(({ name }): Declaration => ({ kind: 'alias', comment: '', name, type }));
    })
    .concat(
      [...formats].map(([format, theirs]) =>
        aliasOf(catalog.formats.get(format) as string, theirs),
      ),
    );
  const code = await formatDeclarations(
    'models.ts',
    [String(imports), ...declarations.map((one) => render('model', one))].filter(Boolean),
  );
  return generatedFile('models.ts', code.join('\n') || 'export {};\n');
}

function declarationsOf(named: NamedType, catalog: Catalog): Declaration[] {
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
  const comment = docComment({
    summary: `\`${id}\` as it is sent in a request.`,
    ...(type.docs.deprecated && { deprecated: true }),
  });
  return [own, declare(named, input, comment, 'request', catalog)];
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
  if (type.kind === 'object' && isInterface(type, scope)) {
    const bases =
      type.bases.length === 0
        ? ''
        : ` extends ${type.bases.map((base) => printReference(base, scope)).join(', ')}`;
    return { kind: 'interface', comment, name, bases, body: indented(printMembers(type, scope)) };
  }
  const printed = printType({ ...type, nullable: false }, scope);
  if (type.kind !== 'enum') return { kind: 'alias', comment, name, type: printed };
  const members = enumMembers(type, catalog).map(
    (member) =>
      `${docComment(member.docs, { name: member.name })}${member.name}: ${member.literal},`,
  );
  return { kind: 'enum', comment, name, type: printed, body: indented(members) };
}

/** An interface can't be a union, nor extend one. */
function isInterface(type: ObjectType, scope: Scope): boolean {
  if (!type.keyRules) return true;
  return (
    printKeyRules(type, scope, printType).length === 0 &&
    type.bases.every((id) => {
      const base = scope.catalog.resolve(scope.catalog.get(id).type);
      return base.kind === 'object' && isInterface(base, scope);
    })
  );
}

function indented(members: readonly string[]): string {
  return members.length === 0 ? '' : `\n  ${members.join('\n').replaceAll('\n', '\n  ')}\n`;
}
