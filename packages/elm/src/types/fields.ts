import type { Property, Type } from '@gen/core';
import { apply, list, stringLiteral } from '../syntax/expression.ts';
import { fieldNames, upperName } from '../syntax/names.ts';
import { codecOf, isNullable, jsonLiteral, nonNullCodecOf, type Scope } from './codec.ts';

/** A value that may be absent, null, both or neither. */
export interface Slot {
  readonly type: string;
  /** The function of the support module that decodes it, and its decoder. */
  readonly step: () => readonly [string, string];
  /** An expression for it as a `Maybe` of JSON. */
  readonly encode: (value: string) => string;
  /** Its value when it is absent. */
  readonly absent: string;
}

export function slotOf(type: Type, isRequired: boolean, scope: Scope, hint: string): Slot {
  const { module } = scope;
  if (isRequired) {
    const codec = codecOf(type, scope, hint);
    return {
      type: codec.type(),
      step: () => ['required', codec.decoder()],
      encode: (value) => apply('Just', apply(codec.encoder(), value)),
      absent: '',
    };
  }
  const codec = nonNullCodecOf(type, scope, hint);
  if (isNullable(type, scope))
    return {
      type: apply(module.use('Api', 'Field'), codec.type()),
      step: () => ['field', codec.decoder()],
      encode: (value) => apply(module.use('Api', 'encodeField'), codec.encoder(), value),
      absent: module.use('Api', 'Absent'),
    };
  return {
    type: apply('Maybe', codec.type()),
    step: () => ['optional', codec.decoder()],
    encode: (value) =>
      codec.encoder() === 'identity' ? value : apply('Maybe.map', codec.encoder(), value),
    absent: 'Nothing',
  };
}

/** The parts of a record's declaration, its decoder and its encoder. */
export interface RecordView {
  readonly fields: string[];
  /** The stages of the decoder's pipeline. */
  readonly steps: string[];
  /** The items of the encoder's list. */
  readonly entries: string[];
  /** Objects whose fields the encoder adds. */
  readonly merged: string[];
}

/** `others` are the types that an intersection reads from the same object. */
export function recordView(
  written: readonly Property[],
  rest: Type | undefined,
  others: readonly Type[],
  scope: Scope,
  owner: string,
): RecordView {
  const { catalog, module, way } = scope;
  const isForm = way === 'form';
  const inner = isForm ? { ...scope, way: 'request' as const } : scope;
  const api = (name: string, ...args: string[]): string => apply(module.use('Api', name), ...args);
  const properties = written.filter(
    ({ access, type, required }) =>
      access !== (way === 'response' ? 'writeOnly' : 'readOnly') &&
      (required || catalog.resolve(type).kind !== 'never'),
  );
  const names = fieldNames([
    ...properties.map(({ name }) => [name] as const),
    ...others.map(
      (other) =>
        [
          other.kind === 'reference' && catalog.get(other.id).origin === 'declared'
            ? other.id
            : 'Variant',
        ] as const,
    ),
    ['Additional'],
  ]);
  const view: RecordView = { fields: [], steps: [], entries: [], merged: [] };
  const addEntry = (key: string, value: string): void =>
    void view.entries.push(isForm ? api('valuePart', key, value) : `( ${key}, ${value} )`);

  for (const [index, { name, type, required }] of properties.entries()) {
    const [key, field] = [stringLiteral(name), names[index] as string];
    const files = isForm && catalog.filesIn(type);
    if (files) {
      const one = apply(files === 'list' ? 'List' : 'identity', module.use('File', 'File'));
      const isPlain = required || files === 'list';
      view.fields.push(`${field} : ${isPlain ? one : apply('Maybe', one)}`);
      view.entries.push(
        api(
          'fileParts',
          key,
          files === 'list'
            ? `value.${field}`
            : required
              ? list([`value.${field}`])
              : api('toList', `value.${field}`),
        ),
      );
    } else if (
      required &&
      !type.nullable &&
      type.kind === 'enum' &&
      type.members[0] &&
      type.members.length === 1
    ) {
      const literal = jsonLiteral(type.members[0].value, module);
      if (!isForm) view.steps.push(api('exactly', key, literal));
      addEntry(key, apply('Just', literal));
    } else {
      const slot = slotOf(type, required, inner, owner + upperName(name));
      view.fields.push(`${field} : ${slot.type}`);
      addEntry(key, slot.encode(`value.${field}`));
      if (isForm) continue;
      const [step, decoder] = slot.step();
      view.steps.push(api(step, key, decoder));
    }
  }

  for (const [index, other] of others.entries()) {
    const field = names[properties.length + index] as string;
    const hasParts = isForm && catalog.hasFiles(other);
    const codec = nonNullCodecOf(other, hasParts ? scope : inner, `${owner}Variant`);
    const encoded = apply(codec.encoder(), `value.${field}`);
    view.fields.push(`${field} : ${codec.type()}`);
    if (isForm) view.entries.push(hasParts ? encoded : api('valueParts', encoded));
    else {
      view.steps.push(api('also', codec.decoder()));
      view.merged.push(encoded);
    }
  }

  if (rest && rest.kind !== 'never') {
    const field = names.at(-1) as string;
    const codec = codecOf(rest, inner, `${owner}Value`);
    const encoded = apply(
      `${module.use('Encode', 'dict')} identity`,
      codec.encoder(),
      `value.${field}`,
    );
    const known = [...written, ...others.flatMap((other) => catalog.propertiesOf(other))].map(
      ({ name }) => stringLiteral(name),
    );
    view.fields.push(`${field} : ${apply(`${module.use('Dict', 'Dict')} String`, codec.type())}`);
    if (isForm) view.entries.push(api('valueParts', encoded));
    else {
      view.steps.push(api('additional', list([...new Set(known)]), codec.decoder()));
      view.merged.push(encoded);
    }
  }
  return view;
}
