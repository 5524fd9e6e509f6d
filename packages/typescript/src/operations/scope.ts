import type { Content, Parameter } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import type { Imports } from '../syntax/imports.ts';
import type { Catalog } from '../types/catalog.ts';
import { printBlock, printGlobal, printMember, printType, type Scope } from '../types/printer.ts';

export const RUNTIME_TYPES = './runtime/types.js';

// Operations share their common parameters, whose comments are often long.
const comments = new WeakMap<Parameter, string>();

/** Writes the types of one direction of an operation, into a file beside `models.ts`. */
export class OperationScope implements Scope {
  readonly catalog: Catalog;
  readonly direction: Scope['direction'];
  readonly imports: Imports;

  constructor(catalog: Catalog, direction: Scope['direction'], imports: Imports) {
    this.catalog = catalog;
    this.direction = direction;
    this.imports = imports;
  }

  readonly model: Scope['model'] = (name) => this.imports.type(name, './models.js');

  global(name: string): string {
    return printGlobal(name, this.catalog);
  }

  /** The type of a body, for the side that reads it or the side that writes it. */
  body(content: Content, role: 'reader' | 'writer'): string {
    if (content.kind === 'binary') {
      return role === 'writer'
        ? this.imports.type('RawBody', RUNTIME_TYPES)
        : `${this.global('ReadableStream')}<${this.global('Uint8Array')}>`;
    }
    const isOpenEvent =
      content.kind === 'events' && content.item === 'envelope' && content.type.kind === 'any';
    const type = isOpenEvent
      ? this.imports.type('ServerSentEvent', RUNTIME_TYPES)
      : printType(content.type, this);
    return content.kind === 'events' || content.kind === 'lines'
      ? `${this.global('AsyncIterable')}<${type}>`
      : type;
  }

  /** An object type with a member for each parameter or header. */
  parameters(list: readonly Parameter[], isPresent: (parameter: Parameter) => boolean): string {
    return printBlock(
      list.map((parameter) => {
        const { name, type, docs } = parameter;
        const isCookieList =
          this.direction === 'response' &&
          name.toLowerCase() === 'set-cookie' &&
          type.kind === 'scalar';
        const comment =
          comments.get(parameter) ??
          docComment({ ...type.docs, ...docs }, { name, default: parameter.default });
        comments.set(parameter, comment);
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
