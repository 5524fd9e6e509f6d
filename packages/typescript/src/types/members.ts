import type { Property } from '@gen/core';
import { propertyKey } from '../syntax/literal.ts';
import type { Catalog } from './catalog.ts';

/** Where a type is being written. */
export interface Scope {
  readonly catalog: Catalog;
  readonly direction: 'request' | 'response';
  /** The named type that it is part of, if any. */
  readonly owner?: string;
  /** Gives the local name of a model. */
  readonly model: (name: string) => string;
}

/** One member of an interface or object type, with its comment. */
export function printMember(
  name: string,
  isRequired: boolean,
  type: string,
  comment: string = '',
): string {
  return `${comment}${propertyKey(name)}${isRequired ? '' : '?'}: ${type};`;
}

/** Braces around members. They get a line each if any has a comment. */
export function printBlock(members: readonly string[]): string {
  return members.some((member) => member.includes('\n'))
    ? `{\n${members.join('\n')}\n}`
    : `{ ${members.join(' ')} }`;
}

export function travels({ access }: Property, scope: Scope): boolean {
  return access !== hiddenIn(scope);
}

export function hiddenIn({ direction }: Scope): Property['access'] {
  return direction === 'request' ? 'readOnly' : 'writeOnly';
}
