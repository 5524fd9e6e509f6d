import type { KeyCase, KeyRule, ObjectType, Property, Type } from '@gen/core';
import { docstring, textOf, valueText } from '../syntax/docstring.ts';
import { listing, statement } from '../syntax/layout.ts';
import { keywords, literal, stringLiteral, tuple } from '../syntax/literal.ts';
import { claimAll, fieldTable } from '../syntax/names.ts';
import { render } from '../templates.ts';
import type { Declared, Tag } from './catalog.ts';
import type { ModelFile } from './model-file.ts';

/** Past this many, the cases of a rule are checked only when a value is sent. */
const MOST_OVERLOADS = 8;

interface Field {
  readonly property: Property;
  readonly name: string;
  /** Without `MISSING`. */
  readonly type: string;
  /** The only value that it can have, or the one that names its class in a union, which callers need not give. */
  readonly constant: string | undefined;
}

export function declareClass(declared: Declared, object: ObjectType, target: ModelFile): void {
  const { file, catalog, printer } = target;
  const hidden = declared.way === 'request' ? 'readOnly' : 'writeOnly';
  const properties = object.properties.filter(
    ({ access, branchAccess, type }) =>
      access !== hidden &&
      branchAccess !== hidden &&
      (type.nullable || catalog.resolve(type).kind !== 'never'),
  );
  const fields = [...claimAll(properties, fieldTable(), 'field')].map(([property, name]): Field => {
    const type = printer.print(property.type, declared);
    const resolved = catalog.resolve(property.type);
    const [, only] = /^Literal\[("[^"]*"|\w+)\]$/.exec(type) ?? [];
    const constant =
      (resolved.kind === 'enum' ? only : undefined) ??
      tagCode(declared.tags?.get(property.name), resolved);
    return { property, name, type, constant: property.required ? constant : undefined };
  });
  const rest = object.hasFreeKeys ? undefined : object.rest;
  const extra = rest && catalog.resolve(rest).kind !== 'any' && target.atRunTime(rest, declared);
  const isKnown = (key: string): boolean =>
    properties.some(({ name }) => name === key) ||
    !object.properties.some(({ name }) => name === key);
  // A rule about what does not travel this way can't be judged.
  const rules = (object.keyRules ?? []).filter((rule) =>
    rule.every(({ present }) => present.every(isKnown)),
  );
  const text = [textOf(object.docs), declared.remark].filter(Boolean).join('\n\n');
  const sections = [
    docstring(text, 1),
    ...fields.map((field) => fieldCode(field, target)),
    extra && statement(`__extra_type__ = ${stringLiteral(extra)}`, 1),
    rules.length > 0 && statement(`__key_rules__ = ${rulesCode(rules, target)}`, 1),
    constructors(fields, rules, target),
  ].filter((section) => typeof section === 'string' && section !== '') as string[];
  const base = file.use('._runtime.values.model', 'ApiModel');
  file.add(
    render('model', {
      head: statement(`class ${declared.name}(${base}):`),
      // Fields without docstrings stand close together.
      members: sections.map((code, index) => ({
        code,
        isApart:
          index > 0 &&
          [code, sections[index - 1]].some((one) => /"""$|^ +(__|if )/.test(one ?? '')),
      })),
    }),
  );
}

/** Only a value that the field's type has can be its default. */
function tagCode([tag, ...others]: readonly Tag[] = [], type: Type): string | undefined {
  if (tag === undefined || others.some((other) => other !== tag)) return undefined;
  const fits =
    type.kind === 'enum'
      ? type.members.some(({ value }) => value === tag)
      : type.kind === 'scalar' &&
        type.scalar === 'string' &&
        !type.format &&
        typeof tag === 'string';
  return fits ? literal(tag) : undefined;
}

function fieldCode({ property, name, type, constant }: Field, target: ModelFile): string {
  const { file, catalog } = target;
  const resolved = catalog.resolve(property.type);
  const isSecret =
    property.access === 'writeOnly' ||
    (resolved.kind === 'scalar' && resolved.format === 'password');
  const settings = keywords({
    alias: name !== property.name && stringLiteral(property.name),
    repr: isSecret && 'False',
  });
  const fallback = property.required ? constant : file.use('pydantic', 'MISSING');
  const whole = property.required ? type : `${type} | MISSING`;
  const annotation =
    settings.length === 0
      ? whole
      : `${file.use('typing', 'Annotated')}[${whole}, ${target.field()}(${settings.join(', ')})]`;
  const code = statement(`${name}: ${annotation}${fallback ? ` = ${fallback}` : ''}`, 1);
  return [code, docstring(valueText(property), 1)].filter(Boolean).join('\n');
}

function rulesCode(rules: readonly KeyRule[], { file }: ModelFile): string {
  const keys = (names: readonly string[]): string | false =>
    names.length > 0 && tuple(names.map(literal));
  const caseCode = ({ present, absent }: KeyCase): string =>
    `${file.use('._runtime.values.model', 'KeyCase')}(${keywords({ present: keys(present), absent: keys(absent) }).join(', ')})`;
  return tuple(rules.map((rule) => tuple(rule.map(caseCode))));
}

/** A signature for each case of the first rule, so that type checkers know which keys go together. */
function constructors(
  fields: readonly Field[],
  [rule = []]: readonly KeyRule[],
  { file }: ModelFile,
): string {
  const isField = (key: string): boolean => fields.some(({ property }) => property.name === key);
  const isSpelled = rule.every(({ present }) => present.every(isField));
  if (!isSpelled || rule.length < 2 || rule.length > MOST_OVERLOADS) return '';
  const signatures = rule.map(({ present, absent }) => {
    const parameters = fields
      .filter(({ property }) => !absent.includes(property.name))
      .map(({ property, name, type, constant }) => {
        if (constant) return `${name}: ${type} = ...`;
        const isNeeded = property.required || present.includes(property.name);
        return isNeeded ? `${name}: ${type}` : `${name}: ${type} | MISSING = ...`;
      });
    const star = parameters.length > 0 ? ['*'] : [];
    return listing('def __init__(', ['self', ...star, ...parameters], ') -> None: ...', 2);
  });
  for (const name of ['Any', 'TYPE_CHECKING', 'overload']) file.use('typing', name);
  return render('constructors', { signatures }).trimEnd();
}
