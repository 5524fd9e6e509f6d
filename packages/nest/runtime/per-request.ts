// What Nest would do for a controller of the app's own, and can't for a generated one.
import type { Abstract, CanActivate, ExecutionContext, PipeTransform, Type } from '@nestjs/common';
import { PIPES_METADATA } from '@nestjs/common/constants.js';
import { ContextIdFactory, type ContextId, type ModuleRef } from '@nestjs/core';
import { isObservable, lastValueFrom } from 'rxjs';
import { describe, enhancerKindOf, missingDecorations } from './decorations.ts';

/**
 * A request-scoped factory shows its class only at a request, when the route is settled. Its guards
 * can still run. Any other decorator could have no effect, so the request fails.
 */
export function guardOfUnknownClass(
  controller: Type,
  token: Abstract<object>,
  modules: ModuleRef,
  isKnown: () => boolean,
): CanActivate {
  async function runGuards(context: ExecutionContext): Promise<boolean> {
    const id = contextIdOf(context);
    const handlers: unknown = await modules.resolve(token, id);
    const missing = missingDecorations(controller, handlers).filter(
      ({ method }) => method === undefined || method === context.getHandler().name,
    );
    const other = missing.find(({ key }) => enhancerKindOf(key) !== 'guard');
    if (other)
      throw new Error(
        `${token.name} comes from a request-scoped factory, so ${describe(other, handlers)} would have no effect. Provide the factory under its class, and pass { useExisting: TheClass }.`,
      );
    for (const one of missing.flatMap(
      ({ value }) => value as (CanActivate | Type<CanActivate>)[],
    )) {
      const guard = typeof one === 'function' ? await modules.create(one, id) : one;
      const verdict = await guard.canActivate(context);
      if (!(isObservable(verdict) ? await lastValueFrom(verdict) : verdict)) return false;
    }
    return true;
  }
  return { canActivate: (context) => isKnown() || runGuards(context) };
}

/** Takes a checked request through a route's `@UsePipes()`. Nest runs pipes only on parameters that it reads itself. */
export function pipesOf(
  context: ExecutionContext,
  modules: ModuleRef,
): ((request: unknown) => Promise<unknown>) | undefined {
  const pipes = [context.getClass(), context.getHandler()].flatMap(
    (target) =>
      (Reflect.getMetadata(PIPES_METADATA, target) ?? []) as (
        | PipeTransform
        | Type<PipeTransform>
      )[],
  );
  if (pipes.length === 0) return undefined;
  return async (request) => {
    let value = request;
    for (const one of pipes) {
      const pipe =
        typeof one === 'function' ? await modules.resolve(one, contextIdOf(context)) : one;
      value = await pipe.transform(value, { type: 'custom' });
    }
    return value;
  };
}

function contextIdOf(context: ExecutionContext): ContextId {
  return ContextIdFactory.getByRequest(context.getArgByIndex<object>(0));
}
