import { reachable } from '../../base/graph/reachable.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import { referencesIn } from '../load/references.ts';
import type { Cursor } from '../parse/cursor.ts';

/** The `$dynamicAnchor`s in force on the way to a schema, by name. Equal scopes are the same object. */
export type Scope = ReadonlyMap<string, Cursor>;

export const NO_SCOPE: Scope = new Map();

/**
 * What a `$dynamicRef` means depends on the way to it. So that no target has to know, a schema
 * that leads to one is read once for each scope that it is used in.
 */
export class DynamicScopes {
  readonly #context: DocumentContext;
  readonly #scopes = new Map<string, Scope>([['', NO_SCOPE]]);
  readonly #identities = new Map<Scope, Map<unknown, object>>();
  readonly #isAffected = new Map<unknown, boolean>();

  constructor(context: DocumentContext) {
    this.#context = context;
  }

  /** The scope inside the schema at `at`. The outermost anchor of a name wins. */
  enter(outer: Scope, at: Cursor): Scope {
    const { resolver, root } = this.#context;
    if (!resolver.hasDynamicAnchors || !this.#leadsToDynamicRef(at)) return NO_SCOPE;
    // A whole description is one resource, but authors who leave out `$id` mean each schema's own anchors.
    const candidates =
      at.base === root.base
        ? [
            at,
            ...at
              .get('$defs')
              .entries()
              .map(([, child]) => child),
          ]
        : resolver.dynamicAnchorsOf(at.base);
    const own = candidates
      .filter((one) => typeof one.peek('$dynamicAnchor') === 'string')
      .map((one) => [one.peek('$dynamicAnchor') as string, one] as const)
      .filter(([name]) => resolver.isContested(name));
    if (own.length === 0) return outer;
    const scope = new Map([...own, ...outer]);
    const key = [...scope]
      .map(([name, { source, pointer }]) => `${name} ${source.url}#${pointer}`)
      .sort()
      .join('\n');
    if (!this.#scopes.has(key)) this.#scopes.set(key, scope);
    return this.#scopes.get(key) as Scope;
  }

  /** What tells a reading of the schema at `at` from others. `plain` is its identity when it is used by itself. */
  identityIn(scope: Scope, at: Cursor, plain: unknown): unknown {
    if (scope === NO_SCOPE || scope === this.enter(NO_SCOPE, at)) return plain;
    const known = this.#identities.get(scope) ?? new Map<unknown, object>();
    this.#identities.set(scope, known.set(plain, known.get(plain) ?? {}));
    return known.get(plain);
  }

  #leadsToDynamicRef(start: Cursor): boolean {
    let verdict = this.#isAffected.get(start.value);
    if (verdict === undefined) {
      const { resolver } = this.#context;
      const found = reachable([start], (at) =>
        referencesIn(at, '$ref').flatMap((from) => resolver.find(from.value as string, from) ?? []),
      );
      verdict = [...found].some(
        (at) => isFields(at.value) && referencesIn(at, '$dynamicRef').length > 0,
      );
      this.#isAffected.set(start.value, verdict);
    }
    return verdict;
  }
}

/** What a `$dynamicRef` that first leads to `target` means in a scope. */
export function dynamicTarget(reference: string, target: Cursor, scope: Scope): Cursor {
  const anchor = target.peek('$dynamicAnchor');
  return (
    (typeof anchor === 'string' && reference.endsWith(`#${anchor}`) && scope.get(anchor)) || target
  );
}
