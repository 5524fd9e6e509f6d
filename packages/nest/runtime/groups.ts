// Only a running app knows the class behind a token or a factory. Its decorators are taken over while
// the providers are made, which is before Nest makes the guards and reads the routes.
import type { Abstract, FactoryProvider, InjectionToken, Type } from '@nestjs/common';
import { GUARDS_METADATA } from '@nestjs/common/constants.js';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { describe, enhancerKindOf, missingDecorations } from './decorations.ts';
import { decorate, isStandIn, standInFor, type Prefixes } from './enhancers.ts';
import type { Implementation } from './module.ts';
import { guardOfUnknownClass } from './per-request.ts';
import type { Platform } from './platform.ts';

type Module = NonNullable<ReturnType<ModulesContainer['get']>>;

export interface Group {
  readonly controller: Type;
  readonly token: Abstract<object>;
  readonly use: Implementation<object>;
}

/** The controller to register for a group, and the providers that complete it. */
export function bindGroup(
  { controller: generated, token, use }: Group,
  prefixes: Prefixes | undefined,
  platform: Platform,
): { controller: Type; providers: FactoryProvider[] } {
  platform.prepareController?.(generated);
  const declared = missingDecorations(generated, declaredBy(use));
  const isIndirect = typeof use !== 'function' && ('useFactory' in use || 'useExisting' in use);
  const controller =
    prefixes !== undefined || isIndirect || declared.length > 0
      ? standInFor(generated, prefixes)
      : generated;
  decorate(controller, declared);
  platform.prepareController?.(controller);

  function adopt(handlers: unknown, module: Module): void {
    const missing = missingDecorations(controller, handlers);
    if (!missing[0]) return;
    if (!isStandIn(controller))
      throw new Error(
        `${token.name} is overridden, and ${describe(missing[0], handlers)} would have no effect. Pass that class to ApiModule.register().`,
      );
    decorate(controller, missing);
    platform.prepareController?.(controller);
    for (const { key, value } of missing) {
      const kind = enhancerKindOf(key);
      for (const enhancer of kind ? (value as unknown[]) : []) {
        if (typeof enhancer !== 'function' || !kind) continue;
        const wrapper = module.addInjectable(enhancer as Type, kind, controller);
        // As Nest does for those that it finds itself. One with no instance is passed over.
        if (typeof wrapper === 'object')
          wrapper.instance ??= Object.create(enhancer.prototype as object) as unknown;
      }
    }
  }

  const ofClass = Symbol(`the class of ${token.name}`);
  let isKnown = false;
  return {
    controller,
    providers: [
      {
        provide: ofClass,
        inject: [ModulesContainer, ModuleRef],
        useFactory(container: ModulesContainer, modules: ModuleRef): () => Module {
          const all = [...container.values()];
          const module = all.find(({ providers }) => providers.has(ofClass)) as Module;
          const type = classBehind(token, module, all);
          if (type) adopt(placeholderOf(type), module);
          else if (isStandIn(controller)) {
            const guard = guardOfUnknownClass(controller, token, modules, () => isKnown);
            const others = (Reflect.getMetadata(GUARDS_METADATA, controller) ?? []) as unknown[];
            Reflect.defineMetadata(GUARDS_METADATA, [...others, guard], controller);
          }
          return () => module;
        },
      },
      // Nest never makes this one where the handlers are request-scoped.
      {
        provide: Symbol(`the instance of ${token.name}`),
        inject: [token, ofClass],
        useFactory(handlers: unknown, moduleOf: () => Module): boolean {
          adopt(handlers, moduleOf());
          return (isKnown = true);
        },
      },
    ],
  };
}

/** The handlers, or an object of their class, as far as the options tell. */
function declaredBy(use: Implementation<object>): unknown {
  if (typeof use === 'function') return placeholderOf(use);
  if ('useValue' in use) return use.useValue;
  return placeholderOf('useClass' in use ? use.useClass : 'useExisting' in use && use.useExisting);
}

function placeholderOf(type: unknown): unknown {
  return typeof type === 'function' && type.prototype
    ? Object.create(type.prototype as object)
    : undefined;
}

/** Follows aliases. Nothing, at a factory, a value, or a token that several modules provide. */
function classBehind(token: InjectionToken, start: Module, all: readonly Module[]): unknown {
  const seen = new Set<unknown>();
  let wrapper = start.providers.get(token);
  while (wrapper?.isAlias && !seen.has(wrapper)) {
    seen.add(wrapper);
    const target = wrapper.inject?.[0] as InjectionToken;
    const found = all.flatMap(({ providers }) => providers.get(target) ?? []);
    wrapper = wrapper.host?.providers.get(target) ?? (found.length === 1 ? found[0] : undefined);
  }
  return wrapper && !wrapper.isNotMetatype ? wrapper.metatype : undefined;
}
