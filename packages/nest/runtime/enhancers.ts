import { Controller, type Type } from '@nestjs/common';

type Method = (...args: unknown[]) => unknown;

/** What says how to construct a provider, and so must stay with it. */
const INJECTION_METADATA = /^(design:|self:|optional:|scope:|__injectable__)/;

/**
 * Lets decorators on a handler class, such as `@UseGuards()` and `@SetMetadata()`, act on the
 * generated routes, which the user can't edit. They go on a subclass, as does another path.
 */
export function enhance(
  controller: Type,
  handlers: Type | undefined,
  path: string | undefined,
): Type {
  const prototype = controller.prototype as Record<string, Method>;
  const names = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
  const handlerOf = (name: string): unknown =>
    (handlers?.prototype as Record<string, unknown> | undefined)?.[name];
  const decorated = names.filter((name) => metadataKeysOf(handlerOf(name)).length > 0);
  if (path === undefined && decorated.length === 0 && metadataKeysOf(handlers).length === 0)
    return controller;

  const enhanced = Object.defineProperty(class extends controller {}, 'name', {
    value: controller.name,
  });
  copyMetadata(handlers, enhanced);
  if (path !== undefined) Controller(path)(enhanced);
  for (const name of decorated) {
    const original = prototype[name] as Method;
    const route: Method = function (this: unknown, ...args) {
      return original.apply(this, args);
    };
    copyMetadata(original, route);
    copyMetadata(handlerOf(name), route);
    Object.defineProperty(enhanced.prototype, name, {
      value: Object.defineProperty(route, 'name', { value: name }),
      writable: true,
      configurable: true,
    });
  }
  return enhanced;
}

function metadataKeysOf(source: unknown): unknown[] {
  const keys: unknown[] = typeof source === 'function' ? Reflect.getMetadataKeys(source) : [];
  return keys.filter((key) => typeof key !== 'string' || !INJECTION_METADATA.test(key));
}

function copyMetadata(source: unknown, target: object): void {
  for (const key of metadataKeysOf(source))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, source as object), target);
}
