// A name must not pass from one table to another at the next pull, since a handler, an overlay or a client
// that has it would then reach other rows. So names are told apart by a hash, and not by counting.
import { createHash } from 'node:crypto';
import { pascalCase } from '@gen/core';

/** A name that OpenAPI allows for a schema. A hash stands for the letters that ASCII lacks. */
export function schemaNameOf(words: string): string {
  const name = pascalCase(unaccented(words).replace(/[^\w -]+/g, ' '));
  return (/^[A-Za-z]/.test(name) ? name : `Table${name}`) + (isForeign(words) ? markOf(words) : '');
}

/** What follows `list` and `get` in an operation's id, which may have any letter. */
export function nounOf(words: string): string {
  return isForeign(words) ? pascalCase(words) : schemaNameOf(words);
}

/** The name of each item. If several want one name, none has it, and each gets a hash of `identityOf` after it. */
export function distinctNames<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  identityOf: (item: Item) => string,
): Map<Item, string> {
  const names = new Map(items.map((item) => [item, nameOf(item)]));
  const counts = new Map<string, number>();
  for (const name of names.values()) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const [item, name] of names)
    if (counts.get(name) !== 1) names.set(item, name + markOf(identityOf(item)));
  return names;
}

function unaccented(words: string): string {
  return words.normalize('NFKD').replace(/\p{M}+/gu, '');
}

function isForeign(words: string): boolean {
  return /(?![A-Za-z])\p{L}/u.test(unaccented(words));
}

/** Digits, which no target's casing changes. */
function markOf(text: string): string {
  const hash = createHash('sha256').update(text).digest().readUInt32BE();
  return String(hash % 1_000_000).padStart(6, '0');
}
