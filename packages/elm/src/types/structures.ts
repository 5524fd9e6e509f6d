import type { IntersectionType, ObjectType, TupleType, Type } from '@gen/core';
import { apply, argument, block, list, tuple } from '../syntax/expression.ts';
import { render } from '../templates.ts';
import type { Catalog, Declared } from './catalog.ts';
import { codecOf, nonNullCodecOf, type Scope } from './codec.ts';
import { recordView, slotOf } from './fields.ts';

/** A type's declaration, and the bodies of its decoder and encoder. The encoder's argument is `value`. */
export interface Definition {
  readonly declaration: string;
  readonly exposed: readonly string[];
  readonly decoder?: string;
  readonly encoder: string;
  /** What the encoder matches its argument with. */
  readonly pattern?: string;
}

export function recordDefinition(
  declared: Declared,
  type: ObjectType | IntersectionType,
  scope: Scope,
): Definition {
  const { catalog, module } = scope;
  const members = type.kind === 'object' ? [type] : type.members;
  const objects = members.filter((member) => member.kind === 'object');
  const others = members.filter((member) => member.kind !== 'object');
  // Only objects can be read from one value and merged again. Of anything else, the first says most.
  if (!others.every((other) => isObjectLike(other, catalog)))
    return aliasDefinition(declared, members[0] as Type, scope);

  const { fields, steps, entries, merged } = recordView(
    objects.flatMap(({ properties }) => properties),
    objects.find(({ rest }) => rest)?.rest,
    others,
    scope,
    declared.name,
  );
  const isForm = declared.way === 'form';
  return withRecord(declared, fields, scope, (constructor) => ({
    ...(!isForm && { decoder: pipeline(apply(module.use('Api', 'object'), constructor), steps) }),
    encoder: pipeline(
      `${isForm ? 'List.concat' : module.use('Api', 'encodeObject')}${entries.length > 0 ? '\n        ' : ' '}${block('[]', entries, 8)}`,
      merged.map((one) => apply(module.use('Api', 'including'), one)),
    ),
  }));
}

/** A pair or a triple is a tuple. Any other list with fixed places is a record. */
export function tupleDefinition(
  declared: Declared,
  { items, rest, constraints }: TupleType,
  scope: Scope,
): Definition {
  const { module } = scope;
  const { name } = declared;
  const least = constraints.minItems ?? 0;
  const at = (index: number, decoder: string): string =>
    apply(module.use('Decode', 'index'), String(index), decoder);
  if (
    !rest &&
    !declared.isRecursive &&
    items.length <= least &&
    (items.length === 2 || items.length === 3)
  ) {
    const codecs = items.map((item, index) => codecOf(item, scope, `${name}Item${index + 1}`));
    const parts = ['a', 'b', 'c'].slice(0, items.length);
    return {
      declaration: render('alias', { name, type: tuple(...codecs.map((codec) => codec.type())) }),
      exposed: [name],
      decoder: apply(
        module.use('Decode', `map${items.length}`),
        `(\\${parts.join(' ')} -> ${tuple(...parts)})`,
        ...codecs.map((codec, index) => at(index, codec.decoder())),
      ),
      pattern: tuple(...parts),
      encoder: apply(
        `${module.use('Encode', 'list')} identity`,
        list(codecs.map((codec, index) => apply(codec.encoder(), parts[index] as string))),
      ),
    };
  }

  const slots = items.map((item, index) => {
    const codec = codecOf(item, scope, `${name}Item${index + 1}`);
    const field = `item${index + 1}`;
    return index < least
      ? {
          field: `${field} : ${codec.type()}`,
          decoder: at(index, codec.decoder()),
          entry: slotOf(item, true, scope, name).encode(`value.${field}`),
        }
      : {
          field: `${field} : ${apply('Maybe', codec.type())}`,
          decoder: apply(module.use('Api', 'item'), String(index), codec.decoder()),
          entry: apply('Maybe.map', codec.encoder(), `value.${field}`),
        };
  });
  const more = rest && codecOf(rest, scope, `${name}Item`);
  const decoders = [
    ...slots.map(({ decoder }) => decoder),
    ...(more ? [apply(module.use('Api', 'itemsFrom'), String(items.length), more.decoder())] : []),
  ];
  const entries = list(slots.map(({ entry }) => entry));
  return withRecord(
    declared,
    [...slots.map(({ field }) => field), ...(more ? [`rest : ${apply('List', more.type())}`] : [])],
    scope,
    (constructor) => ({
      decoder: pipeline(
        apply(module.use('Decode', 'succeed'), constructor),
        decoders.map((decoder) => apply(module.use('Api', 'also'), decoder)),
      ),
      encoder: `${module.use('Api', 'encodeItems')} ${more ? `(${entries} ++ List.map (Just << ${more.encoder()}) value.rest)` : entries}`,
    }),
  );
}

export function aliasDefinition(
  { name, isRecursive, way }: Declared,
  type: Type,
  scope: Scope,
): Definition {
  const codec = nonNullCodecOf(type, scope, `${name}Value`);
  const encoder = apply(codec.encoder(), 'value');
  // A cycle through another name is broken there.
  if (!isRecursive || type.kind === 'reference')
    return {
      declaration: render('alias', { name, type: codec.type() }),
      exposed: [name],
      ...(way !== 'form' && { decoder: codec.decoder() }),
      encoder,
    };
  return {
    declaration: render('custom', { name, constructors: [apply(name, codec.type())] }),
    exposed: [`${name}(..)`],
    decoder: apply(scope.module.use('Decode', 'map'), name, codec.decoder()),
    pattern: `(${name} value)`,
    encoder,
  };
}

function withRecord(
  { name, isRecursive }: Declared,
  fields: readonly string[],
  { catalog, module }: Scope,
  codeFor: (constructor: string) => Pick<Definition, 'decoder' | 'encoder'>,
): Definition {
  const alias = isRecursive ? catalog.typeNames.claim(`${name}Fields`) : name;
  const record = render('alias', { name: alias, type: block('{}', fields, 4) });
  const code = codeFor(fields.length > 0 ? alias : '{}');
  if (!isRecursive) return { declaration: record, exposed: [name], ...code };
  return {
    declaration: `${render('custom', { name, constructors: [`${name} ${alias}`] })}\n\n${record}`,
    exposed: [`${name}(..)`, alias],
    decoder: pipeline(code.decoder as string, [`${module.use('Decode', 'map')} ${argument(name)}`]),
    pattern: `(${name} value)`,
    encoder: code.encoder,
  };
}

function pipeline(start: string, steps: readonly string[]): string {
  return start + steps.map((step) => `\n        |> ${step}`).join('');
}

export function isObjectLike(written: Type, catalog: Catalog): boolean {
  const type = catalog.resolve(written);
  return type.kind === 'union' || type.kind === 'intersection'
    ? type.members.every((member) => isObjectLike(member, catalog))
    : type.kind === 'object' || type.kind === 'map' || type.kind === 'any';
}
