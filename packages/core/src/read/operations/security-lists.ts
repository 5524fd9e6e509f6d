// Other flawed fields are dropped with a warning. To drop any part of `security` would let more callers in.
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import type { Cursor } from '../parse/cursor.ts';

/** One scheme of a requirement, as it is written. */
export interface Need {
  readonly key: string;
  /** Absent where no list is written, which is plain only for a scheme that has no scopes. */
  readonly scopes: readonly string[] | undefined;
  readonly at: Cursor;
}

/**
 * The `security` of the description or of an operation. Nothing, if it has none. A flaw is an error,
 * unless all that is written can be kept, as with one item in the place of a list.
 */
export function readSecurityList(
  owner: Cursor,
  { reporter }: DocumentContext,
): Need[][] | undefined {
  const refuse = (at: Cursor, message: string): [] => {
    reporter.report('invalid-security', at, message);
    return [];
  };
  const alone = (at: Cursor, subject: string): Cursor[] => {
    reporter.report('invalid-field', at, `${subject} should be a list, so this is its one item.`);
    return [at];
  };
  const scopesOf = (key: string, at: Cursor): string[] | undefined => {
    if (!at.exists) return undefined;
    const subject = `The scopes of "${key}"`;
    const items = Array.isArray(at.value)
      ? at.items()
      : isWord(at.value)
        ? alone(at, subject)
        : refuse(at, `${subject} should be a list. Write [] for none.`);
    return items.flatMap((scope) =>
      typeof scope.value === 'string' || Number.isSafeInteger(scope.value)
        ? [String(scope.value)]
        : refuse(scope, `A scope of "${key}" should be text. Put it in quotes.`),
    );
  };

  const list = owner.get('security');
  if (list.value === undefined) return undefined;
  const isOne = isWord(list.value) || (isFields(list.value) && list.entries().length > 0);
  const entries = Array.isArray(list.value)
    ? list.items()
    : isOne
      ? alone(list, '"security"')
      : refuse(list, '"security" should be a list. Write [] to let everyone in.');
  return entries.map((entry) =>
    isFields(entry.value)
      ? entry.entries().map(([key, at]) => ({ key, scopes: scopesOf(key, at), at }))
      : isWord(entry.value)
        ? [{ key: entry.value, scopes: undefined, at: entry }]
        : refuse(entry, 'A security requirement should be an object, such as { apiKey: [] }.'),
  );
}

function isWord(value: unknown): value is string {
  return typeof value === 'string' && /^[^\s,]+$/.test(value);
}

/** Reports requirements that are misspelt or wrongly indented, and so would not be seen. */
export function reportStrayLists(holders: readonly Cursor[], { reporter }: DocumentContext): void {
  for (const holder of holders)
    for (const key of isFields(holder.value) ? Object.keys(holder.value) : []) {
      if (key.startsWith('x-') || !namesSchemes(holder.peek(key))) continue;
      if (closest(key.toLowerCase(), ['security']) === undefined) continue;
      reporter.report(
        'invalid-security',
        holder.get(key),
        key === 'security'
          ? '"security" has no effect here. It belongs to an operation, or to the whole description.'
          : `"${key}" has no effect. Did you mean "security"?`,
      );
    }
}

function namesSchemes(value: unknown): boolean {
  return [value]
    .flat()
    .some((entry) => isFields(entry) && Object.values(entry).some(Array.isArray));
}
