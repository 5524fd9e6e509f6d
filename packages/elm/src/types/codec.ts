import type { EnumMember, ImportedType, ScalarType, Type } from '@gen/core';
import { apply, numberLiteral, stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';
import { lowerName } from '../syntax/names.ts';
import type { Catalog, Declared, Way } from './catalog.ts';

/** A type as it is written in one module. Each part is made on demand, since making it imports what it uses. */
export interface Codec {
  readonly type: () => string;
  readonly decoder: () => string;
  /** A function from the type to JSON. */
  readonly encoder: () => string;
}

/** Where a type is being written. */
export interface Scope {
  readonly catalog: Catalog;
  readonly module: ElmModule;
  readonly way: Way;
  /** Whether this is within a decoder that is part of a cycle. */
  readonly isInCycle: boolean;
}

const SCALARS = {
  string: ['String', 'string'],
  integer: ['Int', 'int'],
  number: ['Float', 'float'],
  boolean: ['Bool', 'bool'],
} as const;

/** Null is one of the values of JSON and of `()`, so those need no `Maybe`. */
export function isNullable(type: Type, { catalog }: Scope): boolean {
  if (!type.nullable) return false;
  const resolved = catalog.resolve(type);
  return resolved.kind !== 'any' && (resolved.kind !== 'scalar' || resolved.scalar !== 'null');
}

/** `hint` names a type that needs a declaration and has no name. */
export function codecOf(type: Type, scope: Scope, hint: string): Codec {
  const inner = nonNullCodecOf(type, scope, hint);
  const { module } = scope;
  return isNullable(type, scope)
    ? around(
        inner,
        () => 'Maybe',
        () => module.use('Decode', 'nullable'),
        () => module.use('Api', 'encodeNullable'),
      )
    : inner;
}

export function nonNullCodecOf(type: Type, scope: Scope, hint: string): Codec {
  const { catalog, module } = scope;
  const { types, formats } = catalog.imported;
  const theirs =
    type.kind === 'scalar'
      ? formats.get(type.format ?? '')
      : type.kind === 'reference'
        ? types.get(type.id)
        : undefined;
  if (theirs) return importedCodec(theirs, module);
  switch (type.kind) {
    case 'scalar':
      return scalarCodec(type, module);
    case 'binary':
      return scalarCodec({ scalar: 'string' }, module);
    case 'any':
      return {
        type: () => module.use('Encode', 'Value'),
        decoder: () => module.use('Decode', 'value'),
        encoder: () => 'identity',
      };
    case 'never':
      return {
        type: () => 'Never',
        decoder: () => apply(module.use('Decode', 'fail'), '"No value is allowed here."'),
        encoder: () => 'never',
      };
    case 'array':
      return around(
        codecOf(type.item, scope, `${hint}Item`),
        () => 'List',
        () => module.use('Decode', 'list'),
        () => module.use('Encode', 'list'),
      );
    case 'map':
      return around(
        codecOf(type.value, scope, `${hint}Value`),
        () => `${module.use('Dict', 'Dict')} String`,
        () => module.use('Decode', 'dict'),
        () => `${module.use('Encode', 'dict')} identity`,
      );
    case 'reference': {
      const { origin, recursive, type: named } = catalog.get(type.id);
      const isSpelledOut = origin === 'inline' && !recursive && !needsDeclaration(named);
      return isSpelledOut
        ? nonNullCodecOf(named, scope, type.id)
        : declaredCodec(catalog.named(type.id, scope.way), scope);
    }
    default:
      return type.kind === 'enum' && !needsDeclaration(type)
        ? constantCodec((type.members[0] as EnumMember).value, module)
        : declaredCodec(catalog.unnamed(type, scope.way, hint, scope.isInCycle), scope);
  }
}

export function declaredCodec(
  { name, decoder, encoder, isInCycle }: Declared,
  scope: Scope,
): Codec {
  const { module } = scope;
  return {
    type: () => module.use('Types', name),
    decoder: () =>
      isInCycle && scope.isInCycle
        ? `${module.use('Decode', 'lazy')} (\\_ -> ${decoder})`
        : module.use('Types', decoder),
    encoder: () => module.use('Types', encoder),
  };
}

/** An expression for a value as JSON. */
export function jsonLiteral(value: EnumMember['value'], module: ElmModule): string {
  const literal =
    typeof value === 'string'
      ? stringLiteral(value)
      : typeof value === 'number'
        ? numberLiteral(value)
        : value
          ? 'True'
          : 'False';
  return `${module.use('Encode', SCALARS[scalarOf(value)][1])} ${literal}`;
}

export function scalarOf(value: EnumMember['value']): keyof typeof SCALARS {
  return Number.isSafeInteger(value)
    ? 'integer'
    : (typeof value as 'string' | 'number' | 'boolean');
}

export function scalarCodec(
  { scalar, format }: Pick<ScalarType, 'scalar' | 'format'>,
  module: ElmModule,
): Codec {
  if (scalar === 'null')
    return {
      type: () => '()',
      decoder: () => `${module.use('Decode', 'null')} ()`,
      encoder: () => `Basics.always ${module.use('Encode', 'null')}`,
    };
  const isInt64 =
    format === 'int64'
      ? scalar === 'integer' || scalar === 'number'
      : format === 'uint64' && scalar === 'integer';
  const [name, word] = SCALARS[isInt64 ? 'integer' : scalar];
  return {
    type: () => name,
    decoder: () => (isInt64 ? module.use('Api', 'int64') : module.use('Decode', word)),
    encoder: () => module.use('Encode', word),
  };
}

/** The user's module names its decoder and its encoder as the generated ones are named. */
function importedCodec({ module: from, name }: ImportedType, module: ElmModule): Codec {
  return {
    type: () => module.useImported(from, name),
    decoder: () => module.useImported(from, `${lowerName(name).replace(/_$/, '')}Decoder`),
    encoder: () => module.useImported(from, `encode${name}`),
  };
}

function constantCodec(value: EnumMember['value'], module: ElmModule): Codec {
  const plain = scalarCodec({ scalar: scalarOf(value) }, module);
  return {
    ...plain,
    decoder: () =>
      apply(module.use('Api', 'constant'), jsonLiteral(value, module), plain.decoder()),
  };
}

function needsDeclaration(type: Type): boolean {
  return type.kind === 'enum'
    ? type.members.length !== 1
    : ['object', 'union', 'intersection', 'tuple'].includes(type.kind);
}

function around(
  inner: Codec,
  type: () => string,
  decoder: () => string,
  encoder: () => string,
): Codec {
  return {
    type: () => apply(type(), inner.type()),
    decoder: () => apply(decoder(), inner.decoder()),
    encoder: () => apply(encoder(), inner.encoder()),
  };
}
