import type { Type } from '@nestjs/common';
import { ENHANCER_KEY_TO_SUBTYPE_MAP } from '@nestjs/common/constants.js';
import { routeOf, routeNamesOf } from './serves.ts';

/** What a decorator, such as `@UseGuards()` or `@SetMetadata()`, has put on a handler class. */
export interface Decoration {
  /** Absent for the class itself. */
  readonly method: string | undefined;
  readonly key: unknown;
  readonly value: unknown;
}

export type EnhancerKind = 'guard' | 'interceptor' | 'pipe' | 'filter';

/** What says how to construct a provider, or where a controller of the app's own is, and so must stay with it. */
const OWN_METADATA =
  /^(design:|self:|optional:|scope:|(__injectable__|__controller__|path|method)$)/;

/** The decorations of `handlers` that the routes of `controller` don't have. */
export function missingDecorations(controller: Type, handlers: unknown): Decoration[] {
  if (handlers === undefined || handlers === null) return [];
  const instance = handlers as Record<string, unknown>;
  // A constructor may have put a bound copy, which has no metadata, in the place of a method.
  const prototype = Object.getPrototypeOf(handlers) as Record<string, unknown> | null;
  return [
    ...decorationsOn([instance.constructor, instance], undefined),
    ...routeNamesOf(controller).flatMap((name) =>
      decorationsOn([prototype?.[name], instance[name]], name),
    ),
  ].filter(({ method, key, value }) => {
    const present: unknown = Reflect.getMetadata(
      key,
      method === undefined ? controller : routeOf(controller, method),
    );
    return enhancerKindOf(key)
      ? (value as unknown[]).some((one) => !(present as unknown[] | undefined)?.includes(one))
      : present !== value;
  });
}

/** Nothing, unless the metadata under this key is a list of guards or their kin. */
export function enhancerKindOf(key: unknown): EnhancerKind | undefined {
  return new Map<unknown, EnhancerKind>(Object.entries(ENHANCER_KEY_TO_SUBTYPE_MAP)).get(key);
}

/** Such as `the guard of AdminService.stats`, for an error. */
export function describe({ method, key }: Decoration, handlers: unknown): string {
  const owner = (handlers as { constructor?: { name: string } }).constructor?.name ?? 'Object';
  const what = enhancerKindOf(key) ?? `metadata "${String(key)}"`;
  return `the ${what} of ${method === undefined ? owner : `${owner}.${method}`}`;
}

function decorationsOn(sources: readonly unknown[], method: string | undefined): Decoration[] {
  return [...new Set(sources)]
    .filter((source) => typeof source === 'function')
    .flatMap((source) =>
      (Reflect.getMetadataKeys(source) as unknown[])
        .filter((key) => typeof key !== 'string' || !OWN_METADATA.test(key))
        .map((key) => ({ method, key, value: Reflect.getMetadata(key, source) as unknown })),
    );
}
