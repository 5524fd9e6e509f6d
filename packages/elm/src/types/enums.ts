import type { EnumType } from '@gen/core';
import { apply, block, stringLiteral } from '../syntax/expression.ts';
import { lowerName, upperName } from '../syntax/names.ts';
import { render } from '../templates.ts';
import type { Declared } from './catalog.ts';
import { jsonLiteral, nonNullCodecOf, scalarCodec, scalarOf, type Scope } from './codec.ts';
import type { Definition } from './structures.ts';

/** With `hasUnknown`, a value that the description does not list is kept in a case of its own. */
export function enumDefinition(
  { name, encoder }: Declared,
  type: EnumType,
  scope: Scope,
  hasUnknown: boolean,
): Definition {
  const { catalog, module } = scope;
  const members = type.members.map(({ value, name: own }) => ({
    value,
    constructor: catalog.typeNames.claim(name + upperName(own)),
  }));
  const stem = lowerName(name).replace(/_$/, '');
  const [all, toString, fromString] = [`all${name}`, `${stem}ToString`, `${stem}FromString`].map(
    (wanted) => catalog.valueNames.claim(wanted),
  ) as [string, string, string];
  const scalars = new Set(members.map(({ value }) => scalarOf(value)));
  const [scalar] = scalars.size === 1 ? scalars : [];
  const plain = scalar
    ? scalarCodec({ scalar }, module)
    : nonNullCodecOf({ ...type, kind: 'any' }, scope, name);
  const unknown = hasUnknown && catalog.typeNames.claim(`${name}Unknown`, `${name}Unlisted`);
  const over = (known: (member: (typeof members)[number]) => string, other: () => string): string =>
    render('case', {
      subject: 'value',
      branches: [
        ...members.map((member) => [member.constructor, known(member)]),
        ...(unknown ? [[`${unknown} member`, other()]] : []),
      ],
    }).trim();
  // `1` and `"1"` have one text, which gives the first of them.
  const byText = new Map(
    members.toReversed().map(({ value, constructor }) => [String(value), constructor]),
  );
  const texts = [...new Set(members.map(({ value }) => String(value)))];
  const known =
    scalar === 'string'
      ? apply(module.use('Api', 'enum'), fromString)
      : apply(module.use('Api', 'enumOf'), encoder, all);

  return {
    declaration: render('enum', {
      name,
      all,
      toString,
      fromString,
      type: render('custom', {
        name,
        constructors: [
          ...members.map(({ constructor }) => constructor),
          ...(unknown ? [apply(unknown, plain.type())] : []),
        ],
      }),
      members: block(
        '[]',
        members.map(({ constructor }) => constructor),
        4,
      ),
      texts: over(
        ({ value }) => stringLiteral(String(value)),
        () =>
          scalar === 'string'
            ? 'member'
            : apply(`${module.use('Encode', 'encode')} 0`, apply(plain.encoder(), 'member')),
      ),
      values: render('case', {
        subject: 'text',
        branches: [
          ...texts.map((text) => [stringLiteral(text), `Just ${byText.get(text)}`]),
          ['_', 'Nothing'],
        ],
      }).trim(),
    }),
    exposed: [`${name}(..)`, all, toString, fromString],
    decoder: unknown
      ? `${module.use('Decode', 'oneOf')} [ ${known}, ${apply(module.use('Decode', 'map'), unknown, plain.decoder())} ]`
      : known,
    encoder:
      scalar === 'string'
        ? `${module.use('Encode', 'string')} (${toString} value)`
        : over(
            ({ value }) => jsonLiteral(value, module),
            () => apply(plain.encoder(), 'member'),
          ),
  };
}
