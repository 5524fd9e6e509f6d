import type {
  Abstract,
  ClassProvider,
  DynamicModule,
  ExistingProvider,
  FactoryProvider,
  ModuleMetadata,
  Provider,
  Type,
  ValueProvider,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { memoize } from '@gen/runtime/data';
import { temporarySpool } from '@gen/runtime/node/spool';
import type { Operation } from '@gen/runtime/operation';
import { middlewareOf, type MiddlewareMap, type ServerOptions } from '@gen/runtime/server/options';
import { ApiServer, normalizePrefix, type ApiDefinition } from '@gen/runtime/server/server';
import { Binding } from './binding.ts';
import { nest } from './call.ts';
import { enhance } from './enhancers.ts';
import { isMiddlewareClass, type Middleware, type MiddlewareFunction } from './middleware.ts';
import type { Platform } from './platform.ts';

/** A class, or one of Nest's other ways to provide something, less its `provide`. */
export type Implementation<Provided> =
  | Type<Provided>
  | Omit<ClassProvider<Provided>, 'provide'>
  | Omit<ValueProvider<Provided>, 'provide'>
  | Omit<FactoryProvider<Provided>, 'provide'>
  | Omit<ExistingProvider<Provided>, 'provide'>;

export interface ModuleOptions<Handlers> extends Pick<ModuleMetadata, 'imports' | 'providers'> {
  readonly middleware?: MiddlewareMap<Handlers, Middleware>;
}

interface Part {
  readonly token: Abstract<object>;
  readonly use: Implementation<object>;
}

export interface ModuleParts {
  readonly api: ApiDefinition;
  readonly platform: Platform;
  readonly groups: readonly (Part & { readonly controller: Type })[];
  readonly authenticators?: Part;
}

export function createModule<Handlers>(
  module: Type,
  options: ModuleOptions<Handlers> & ServerOptions<never, never>,
  { api, platform, groups, authenticators }: ModuleParts,
): DynamicModule {
  const prefix = normalizePrefix(options.prefix ?? api.basePath);
  const operations = Object.values(api.operations);
  const controllers = groups.map(({ controller, use }) => {
    platform.prepareController?.(controller);
    return enhance(
      controller,
      classOf(use),
      prefix === api.basePath ? undefined : platform.escapePath(prefix),
    );
  });
  const parts = authenticators ? [...groups, authenticators] : groups;
  const middlewareClasses = new Set(
    operations
      .flatMap((operation) => middlewareOf(options.middleware, operation))
      .filter(isMiddlewareClass),
  );

  const binding: FactoryProvider<Binding> = {
    provide: Binding,
    inject: [ApplicationConfig, HttpAdapterHost, ModuleRef],
    useFactory: (config: ApplicationConfig, host: HttpAdapterHost, modules: ModuleRef) =>
      new Binding(config, host, {
        platform,
        controllers: new Set(controllers),
        methods: new Set(operations.map(({ method }) => method)),
        refuseUnknownPaths: options.refuseUnknownPaths ?? false,
        hasFeatures: (options.features?.length ?? 0) > 0,
        middlewareOf: memoize((operation: Operation) =>
          middlewareOf(options.middleware, operation).map((middleware) =>
            functionOf(middleware, modules),
          ),
        ),
        createServer: (globalPrefix) =>
          new ApiServer(
            api,
            { ...options, prefix: `${globalPrefix}/${prefix}` },
            {
              ...nest,
              spool: temporarySpool,
              authenticators: authenticators && modules.get(authenticators.token),
            },
          ),
      }),
  };
  return {
    module,
    imports: options.imports ?? [],
    controllers,
    providers: [
      ...(options.providers ?? []),
      ...parts.map(providerOf),
      ...middlewareClasses,
      binding,
    ],
    exports: parts.map(({ token }) => token),
  };
}

function functionOf(middleware: Middleware, modules: ModuleRef): MiddlewareFunction {
  if (!isMiddlewareClass(middleware)) return middleware;
  const instance = modules.get(middleware);
  return (request, response, next) => instance.use(request, response, next) as unknown;
}

function providerOf({ token, use }: Part): Provider {
  return typeof use === 'function' ? { provide: token, useClass: use } : { ...use, provide: token };
}

function classOf(use: Implementation<object>): Type | undefined {
  if (typeof use === 'function') return use;
  const candidate: unknown =
    'useClass' in use
      ? use.useClass
      : 'useExisting' in use
        ? use.useExisting
        : 'useValue' in use
          ? use.useValue.constructor
          : undefined;
  return typeof candidate === 'function' ? (candidate as Type) : undefined;
}
