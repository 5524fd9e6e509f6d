// A generated controller is shared by every app, and the user can't edit it. So another path, and the
// decorators of a handler class, go on a subclass that stands in for it.
import type { ExecutionContext, Type } from '@nestjs/common';
import { PATH_METADATA } from '@nestjs/common/constants.js';
import type { ModulesContainer } from '@nestjs/core';
import { RoutesMapper } from '@nestjs/core/middleware/routes-mapper.js';
import type { Operation } from '@gen/runtime/operation';
import { enhancerKindOf, type Decoration } from './decorations.ts';
import { operationOfRoute, routeNamesOf, routeOf } from './serves.ts';

const originals = new WeakMap<object, Type>();
/** The stand-ins that have metadata of a handler class itself, and not only of its methods. */
const decoratedClasses = new WeakSet<object>();
let hasTaughtMapper = false;

/** The pattern that every route is under, or those of each operation. */
export type Prefixes = string | ((operation: Operation) => readonly string[]);

export function standInFor(controller: Type, prefixes: Prefixes | undefined): Type {
  const standIn = Object.defineProperty(class extends controller {}, 'name', {
    value: controller.name,
  });
  if (typeof prefixes === 'string') Reflect.defineMetadata(PATH_METADATA, prefixes, standIn);
  else if (prefixes) prefixRoutes(standIn, prefixes);
  originals.set(standIn, controller);
  if (!hasTaughtMapper) teachMapper();
  hasTaughtMapper = true;
  return standIn;
}

export function isStandIn(controller: Type): boolean {
  return originals.has(controller);
}

/** Guards and their kin are added to those that are there. Other metadata is replaced. */
export function decorate(standIn: Type, decorations: readonly Decoration[]): void {
  for (const { method, key, value } of decorations) {
    if (method === undefined) decoratedClasses.add(standIn);
    const target = method === undefined ? standIn : ownRoute(standIn, method);
    const present = (Reflect.getMetadata(key, target) ?? []) as unknown[];
    const merged = enhancerKindOf(key) ? [...new Set([...present, ...(value as [])])] : value;
    Reflect.defineMetadata(key, merged, target);
  }
}

/** Lets a guard know the generated controller by its class, unless that would hide metadata from it. */
export function showOriginal(context: ExecutionContext): void {
  const standIn = context.getClass();
  const original = originals.get(standIn);
  if (original && !decoratedClasses.has(standIn))
    Object.assign(context, { getClass: () => original });
}

/** A controller's path is that of all its routes, so here each route has its prefixes in its own paths. */
function prefixRoutes(standIn: Type, prefixesOf: Exclude<Prefixes, string>): void {
  Reflect.defineMetadata(PATH_METADATA, '/', standIn);
  for (const route of routeNamesOf(standIn).map((name) => ownRoute(standIn, name))) {
    const path = (Reflect.getMetadata(PATH_METADATA, route) as string).replace(/^\/?/, '/');
    const paths = prefixesOf(operationOfRoute(route) as Operation).map((prefix) => prefix + path);
    Reflect.defineMetadata(PATH_METADATA, paths, route);
  }
}

function ownRoute(standIn: Type, name: string): object {
  const present = routeOf(standIn, name);
  if (Object.hasOwn(standIn.prototype as object, name)) return present;
  function route(this: unknown, ...args: unknown[]): unknown {
    return present.apply(this, args);
  }
  for (const key of Reflect.getMetadataKeys(present) as unknown[])
    Reflect.defineMetadata(key, Reflect.getMetadata(key, present), route);
  Object.defineProperty(standIn.prototype, name, {
    value: Object.defineProperty(route, 'name', { value: name }),
    writable: true,
    configurable: true,
  });
  return route;
}

/**
 * Makes `forRoutes(PetsController)` mean the routes of its stand-ins. Nest has no hook for this, and
 * would put the middleware where the generated class says, which is not where the routes are.
 */
function teachMapper(): void {
  const mapper = RoutesMapper.prototype as unknown as {
    container: { getModules(): ModulesContainer };
    mapRouteToRouteInfo?: (this: unknown, route: unknown) => unknown[];
  };
  const map = mapper.mapRouteToRouteInfo;
  if (!map)
    throw new Error("With this version of Nest, forRoutes() would miss the API's controllers.");
  mapper.mapRouteToRouteInfo = function (this: unknown, route) {
    const served = [...(this as typeof mapper).container.getModules().values()]
      .flatMap(({ controllers }) => [...controllers.keys()])
      .filter((one) => one === route || originals.get(one as object) === route);
    return (served.length > 0 ? [...new Set(served)] : [route]).flatMap((one) =>
      map.call(this, one),
    );
  };
}
