import type { NamedType } from '@gen/core';
import type { Names } from '../names.ts';

type Form = [name: string, direction: 'request' | 'response'];

/** The name of a model and that of its `…Input` twin, each with the way that it travels. */
export function formsOf({ id, directions }: NamedType, names: Names): Form[] {
  const input = names.input(id);
  const own: Form = [id, directions === 'request' ? 'request' : 'response'];
  return input ? [own, [input, 'request']] : [own];
}
