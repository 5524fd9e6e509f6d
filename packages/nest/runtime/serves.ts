import { Res, type ExecutionContext, type Type } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import { memoize } from '@gen/runtime/data';
import type { Operation } from '@gen/runtime/operation';
import type { Handler } from '@gen/runtime/server/handlers';
import { Call } from './call.ts';

const OPERATION = Symbol('operation');

/** Takes on a request that has come to a route. Nothing, if `response` is no response. */
export type Admitter = (name: string, response: object) => Call | Promise<Call> | undefined;

/**
 * Where a controller has its admitter, if no guard takes its requests on. It is a property, since
 * instrumentation may put a proxy in the controller's place.
 */
export const ADMIT: unique symbol = Symbol('admit');

/**
 * Makes a controller's method the route of an operation. The method is called with the decoded and
 * checked request, and what it returns is sent once the app's interceptors have seen it.
 */
export function Serves(operation: Operation): MethodDecorator {
  return (target, key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value as (request: never, context: unknown) => unknown;
    function route(this: { [ADMIT]?: Admitter }, response: object): unknown {
      const handler: Handler = (request, context) => method.call(this, request, context);
      const admit = this[ADMIT];
      const admitted = admit ? admit(key as string, response) : Call.of(response);
      if (!admitted)
        throw new Error('Generated controllers work only through ApiModule.register().');
      return admitted instanceof Call
        ? admitted.handle(handler)
        : admitted.then((later) => later.handle(handler));
    }
    descriptor.value = Object.defineProperty(route, 'name', { value: key });
    Reflect.defineMetadata(OPERATION, operation, route);
    // Taking the response also tells Nest not to send one of its own.
    Reflect.defineMetadata('design:paramtypes', [Object], target, key);
    Res()(target, key, 0);
  };
}

/** The operation that a route serves, for guards and interceptors. Nothing on the app's own routes. */
export function operationOf(context: ExecutionContext): Operation | undefined {
  return operationOfRoute(context.getHandler());
}

/** Remembered, since each request asks. */
export const operationOfRoute: (method: object) => Operation | undefined = memoize(
  (method: object) => Reflect.getMetadata(OPERATION, method) as Operation | undefined,
);

/** The names of a controller's methods that serve operations, also of those that it inherits. */
export function routeNamesOf(controller: Type): string[] {
  return new MetadataScanner()
    .getAllMethodNames(controller.prototype as object)
    .filter((name) => operationOfRoute(routeOf(controller, name)));
}

export function routeOf(controller: Type, name: string): (...args: unknown[]) => unknown {
  return Reflect.get(controller.prototype as object, name) as () => unknown;
}
