import type { Content, Parameter, Type } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import type { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import type { Catalog } from '../types/catalog.ts';
import { printBlock, printMember, type Scope } from '../types/members.ts';
import { printGlobal, printType } from '../types/printer.ts';

export const RUNTIME_TYPES = './runtime/types.js';

// Operations share their common parameters, whose comments are often long.
const comments = new WeakMap<Parameter, string>();

/** Who has a value in hand: the side that reads it, or one of those that write it. */
export type Role = 'serverReads' | 'serverWrites' | 'testWrites' | 'clientWrites' | 'clientReads';

/** An `observable` client sends each body whole, and gets a stream's items one by one. */
export type Streams = 'iterable' | 'observable';

/** Writes the types of one direction of an operation, into a file beside `models.ts`. */
export class OperationScope implements Scope {
  readonly catalog: Catalog;
  readonly direction: Scope['direction'];
  readonly imports: Imports;

  readonly #streams: Streams;
  describesParameters: boolean = true;

  constructor(
    catalog: Catalog,
    direction: Scope['direction'],
    imports: Imports,
    streams: Streams = 'iterable',
  ) {
    this.#streams = streams;
    this.catalog = catalog;
    this.direction = direction;
    this.imports = imports;
  }

  readonly model: Scope['model'] = (name) => this.imports.type(name, './models.js');

  global(name: string): string {
    return printGlobal(name, this.catalog);
  }

  body(content: Content, role: Role): string {
    if (content.kind === 'binary' && !content.xml) {
      if (role === 'serverReads')
        return `${this.global('ReadableStream')}<${this.global('Uint8Array')}>`;
      if (role === 'clientReads') return `${this.global('Blob')} & { readonly name?: string }`;
      return this.#streams === 'observable'
        ? `${this.global('Blob')} | ${this.global('Uint8Array')} | string`
        : this.imports.type('RawBody', RUNTIME_TYPES);
    }
    const isOpenEvent =
      content.kind === 'events' && content.item === 'envelope' && content.type.kind === 'any';
    const type = isOpenEvent
      ? this.imports.type('ServerSentEvent', RUNTIME_TYPES)
      : printType(content.type, this);
    if (content.kind !== 'events' && content.kind !== 'lines') return type;
    if (this.#streams === 'observable')
      return role === 'clientWrites' ? `${this.global('Iterable')}<${type}>` : type;
    const stream = `${this.global('AsyncIterable')}<${type}>`;
    return role === 'clientWrites' || role === 'testWrites'
      ? `${this.global('Iterable')}<${type}> | ${stream}`
      : stream;
  }

  /** The type of a multipart body whose files the handler pulls as streams. */
  streamedBody({ type }: Content): string {
    const { catalog } = this;
    const isFile = (written: Type): boolean => {
      const one = catalog.resolve(written);
      return (
        one.kind === 'binary' ||
        (one.kind === 'array' && catalog.resolve(one.item).kind === 'binary')
      );
    };
    const properties = catalog.objectsIn(type).flatMap((object) => object.properties);
    const fields = new Set(
      properties.filter((property) => isFile(property.type)).map(({ name }) => stringLiteral(name)),
    );
    return `${this.imports.type('StreamedForm', RUNTIME_TYPES)}<${printType(type, this)}, ${[...fields].join(' | ') || 'never'}>`;
  }

  /** An object type with a member for each parameter or header. */
  parameters(
    list: readonly Parameter[],
    isPresent: (parameter: Parameter) => boolean,
    role?: Role,
  ): string {
    return printBlock(
      list.map((parameter) => {
        const { name, type } = parameter;
        const isCookieList =
          role === 'serverWrites' && name.toLowerCase() === 'set-cookie' && type.kind === 'scalar';
        const comment = this.describesParameters ? commentOf(parameter) : '';
        return printMember(
          name,
          isPresent(parameter),
          isCookieList ? 'string | string[]' : printType(type, this),
          comment,
        );
      }),
    );
  }
}

/** Puts together the items that have the same key, keeping their order. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function commentOf(parameter: Parameter): string {
  const { name, type, docs, exactDefault } = parameter;
  const comment =
    comments.get(parameter) ??
    docComment({ ...type.docs, ...docs }, { name, default: parameter.default, exactDefault });
  comments.set(parameter, comment);
  return comment;
}
