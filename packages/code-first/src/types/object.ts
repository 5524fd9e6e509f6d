import type { IndexInfo, Symbol } from 'typescript';
import { commentOf, NO_COMMENT } from '../comments/comment.ts';
import { CONSTRAINTS } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { has, isImpossible, presentIn, typeDeclarationsOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { annotate } from './annotate.ts';
import { fieldsOf, templateOf, type Field, type Use } from './fields.ts';
import { argumentsOf, hintOf, referredBy, scopeWithin, writtenType } from './hints.ts';
import { unbranded } from './kinds.ts';
import { declaredBy } from './names.ts';
import { patternOf } from './patterns.ts';
import type { TypeReader } from './reader.ts';
import type { Schema } from './schema.ts';

/** An object with all that it inherits. It is open, as a TypeScript type is. */
export function readObject(use: Use, reader: TypeReader): Schema {
  const { project } = reader;
  if (isImpossible(use.type))
    return reader.refuse(use, 'The sides of this intersection disagree, so it has no value.');
  const fields = fieldsOf(use, project);
  const foreign = fields.find((field) => isBehaviour(field) && field.at === use.at);
  if (foreign)
    return reader.refuse(
      use,
      `JSON can't carry ${project.checker.typeToString(use.type)}, which has the member ${foreign.name}.`,
    );

  const required = fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
  const schema: Schema = {
    type: 'object',
    ...(required.length > 0 && { required }),
    ...(fields.length > 0 && {
      properties: Object.fromEntries(
        fields.map((field) => [field.name, readProperty(field, reader)]),
      ),
    }),
  };
  const signatures = project.checker.getIndexInfosOfType(use.type);
  const keyOf = ({ keyType }: IndexInfo): string | undefined => {
    const key = unbranded(keyType, project);
    return has(key, ts.TypeFlags.String) ? undefined : patternOf(key);
  };
  for (const signature of signatures.filter(
    ({ keyType }) => !has(keyType, ts.TypeFlags.ESSymbolLike),
  )) {
    const [pattern, value] = [keyOf(signature), readValue(signature, use, reader)];
    if (pattern === undefined) schema.additionalProperties = value;
    else if (fields.length > 0 || signatures.length > 1)
      (schema.patternProperties ??= {})[pattern] = value;
    else Object.assign(schema, { propertyNames: { pattern }, additionalProperties: value });
  }
  const key = keyAliasOf(use, project);
  if (key && fields.length === 0) schema.propertyNames = reader.refer(key, use.at);
  return schema;
}

/** The `Email` of `Record<Email, T>`, if it has a constraint for the keys. */
function keyAliasOf({ hint }: Use, project: Project): Symbol | undefined {
  const { checker } = project;
  if (referredBy(hint, checker)?.name !== 'Record') return undefined;
  const symbol = declaredBy(argumentsOf(hint, checker)[0], [checker.getStringType()], project);
  const tags = typeDeclarationsOf(symbol).flatMap((one) => commentOf(one).tags);
  return tags.some(({ name }) => CONSTRAINTS.has(name)) ? symbol : undefined;
}

function isBehaviour({ symbol, name }: Field): boolean {
  const { valueDeclaration, flags } = symbol;
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return (
    (flags & ts.SymbolFlags.Method) !== 0 ||
    (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
    (name.startsWith('#') && String(symbol.escapedName).startsWith('__#'))
  );
}

function readProperty(field: Field, reader: TypeReader): Schema {
  if (isBehaviour(field))
    return reader.refuse(field, `JSON can't carry ${field.name}, which is a method or is private.`);
  if (presentIn(field.type).length > 0) return reader.readField(field);
  return field.isOptional ? { not: {} } : reader.refuse(field, `${field.name} can have no value.`);
}

function readValue(
  { type, declaration }: IndexInfo,
  owner: Use,
  reader: TypeReader,
): Schema | boolean {
  const { checker } = reader.project;
  if (presentIn(type).length === 0) return false;
  const node = declaration ? writtenType(declaration) : templateOf(owner, reader.project);
  const use = {
    ...owner,
    type,
    hint: hintOf(node, scopeWithin(owner.hint, checker), checker),
    label: `${owner.label} Value`,
  };
  const comment = declaration ? commentOf(declaration) : NO_COMMENT;
  const schema = annotate(reader.read(use), { ...use, comment, isDerived: false }, reader);
  return Object.keys(schema).length === 0 || schema;
}
