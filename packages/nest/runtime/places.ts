import { Scope, type Type } from '@nestjs/common';
import {
  GUARDS_METADATA,
  HEADERS_METADATA,
  INTERCEPTORS_METADATA,
} from '@nestjs/common/constants.js';
import type { ApplicationConfig, ModuleRef } from '@nestjs/core';
import { routeNamesOf, routeOf } from './serves.ts';

// Registered by name, so that each of several generated APIs in one app knows the others' bindings.
export const CONTROLLERS: unique symbol = Symbol.for('gen.nest.controllers');

interface Bound {
  readonly [CONTROLLERS]: ReadonlySet<Type>;
}

/** Calls back once, when Nest reads the first route. Until then, a module can still add guards. */
export function whenGuardsAreRead(config: ApplicationConfig, listener: () => void): void {
  const read = config.getGlobalGuards.bind(config);
  config.getGlobalGuards = () => {
    config.getGlobalGuards = read;
    listener();
    return read();
  };
}

/**
 * A guard and an interceptor cost more than checking a request does, so the API keeps those places
 * only where it has the app's own to stand before. A testing module may start several apps.
 */
export function takeNeededPlaces(
  binding: Bound,
  config: ApplicationConfig,
  modules: ModuleRef,
): { isGuard: boolean } {
  const { hasGuards, hasInterceptors } = enhancersInUse(binding, config, modules);
  place(binding, config.getGlobalInterceptors(), hasInterceptors);
  const isGuard = hasGuards || hasInterceptors;
  place(binding, config.getGlobalGuards(), isGuard);
  return { isGuard };
}

/** If Nest hands out copies of its list, the member stays where it is, which only costs time. */
function place(member: object, list: object[], isNeeded: boolean): void {
  if (list.includes(member) === isNeeded) return;
  if (isNeeded) list.unshift(member);
  else list.splice(list.indexOf(member), 1);
}

/** What acts on an API's routes, beside its own `binding`. */
function enhancersInUse(
  binding: Bound,
  config: ApplicationConfig,
  modules: ModuleRef,
): { hasGuards: boolean; hasInterceptors: boolean } {
  const controllers = [...binding[CONTROLLERS]];
  const targets = controllers.flatMap((controller) => [
    controller,
    ...routeNamesOf(controller).map((name) => routeOf(controller, name)),
  ]);
  const isDeclared = (key: string): boolean => targets.some((one) => Reflect.hasMetadata(key, one));
  const isOther = (one: Partial<Bound>): boolean =>
    one !== binding && controllers.some((controller) => one[CONTROLLERS]?.has(controller) ?? true);
  const hasOthers = (...lists: readonly object[][]): boolean => lists.flat().some(isOther);
  // Nest puts such a route together for each request, with whatever the app has added by then.
  const isOpen = controllers.some((one) => modules.introspect(one).scope !== Scope.DEFAULT);
  return {
    hasInterceptors:
      isOpen ||
      isDeclared(INTERCEPTORS_METADATA) ||
      hasOthers(config.getGlobalInterceptors(), config.getGlobalRequestInterceptors()),
    hasGuards:
      isDeclared(GUARDS_METADATA) ||
      // Nest sets these after the guards, so a guard must have kept out requests of other routes.
      isDeclared(HEADERS_METADATA) ||
      hasOthers(config.getGlobalGuards(), config.getGlobalRequestGuards()),
  };
}
