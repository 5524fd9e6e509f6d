import type { Cursor } from '../parse/cursor.ts';
import { componentsOf, walkUsed, type WalkedNode, type Written } from '../walk/walk.ts';
import { dropEntries } from './edit.ts';
import { childrenOf } from './relations.ts';

export interface SecurityUse {
  /** The scopes that operations ask for, by scheme. */
  readonly scopes: ReadonlyMap<string, ReadonlySet<unknown>>;
  /** Whether an operation falls back on the description's own `security`. */
  readonly isDefaultUsed: boolean;
}

export function securityUse(written: Written): SecurityUse {
  const lists: Cursor[] = [];
  const note = ({ kind, at }: WalkedNode): void => {
    if (kind === 'operation') lists.push(at.get('security'));
  };
  walkUsed(written, { node: note, reference: note });
  // Without the default an operation would be open, so in any doubt it stays.
  const isDefaultUsed = lists.some(({ value }) => !Array.isArray(value));
  const scopes = new Map<string, Set<unknown>>();
  for (const list of isDefaultUsed ? [...lists, written.root.get('security')] : lists)
    for (const [key, { value }] of [list, ...list.items()].flatMap((one) => one.entries()))
      // From 3.2 on, a requirement may name its scheme by a reference.
      for (const scheme of new Set([key, key.replace(/^#\/.*\//, '')]))
        scopes.set(scheme, new Set([...(scopes.get(scheme) ?? []), ...[value].flat()]));
  return { scopes, isDefaultUsed };
}

/** Takes out the scopes that only left-out operations ask for. It changes the files' values. */
export function pruneScopes(written: Written, kept: SecurityUse, whole: SecurityUse): void {
  for (const { kind, name, at } of componentsOf(written)) {
    if (kind !== 'securityScheme' || !kept.scopes.has(name)) continue;
    const scheme = written.resolver.follow(at) ?? at;
    for (const flow of [scheme, ...childrenOf(scheme.get('flows'))])
      dropEntries(
        flow,
        'scopes',
        (scope) =>
          whole.scopes.get(name)?.has(scope) === true && !kept.scopes.get(name)?.has(scope),
      );
  }
}
