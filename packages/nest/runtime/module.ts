import {
  Inject,
  Scope,
  type Abstract,
  type ClassProvider,
  type DynamicModule,
  type ExistingProvider,
  type FactoryProvider,
  type ModuleMetadata,
  type NestModule,
  type Provider,
  type Type,
  type ValueProvider,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { temporarySpool } from '@gen/runtime/node/spool';
import type { Operation } from '@gen/runtime/operation';
import { middlewareOf, type MiddlewareMap, type ServerOptions } from '@gen/runtime/server/options';
import { byPattern, placesIn, sharedPattern } from '@gen/runtime/server/places';
import { prefixOf } from '@gen/runtime/server/prefix';
import { ApiServer, type ApiDefinition } from '@gen/runtime/server/server';
import type { ServerPath } from '@gen/runtime/server-paths';
import { Binding } from './binding.ts';
import { nest } from './call.ts';
import { bindGroup } from './groups.ts';
import { isMiddlewareClass, type Middleware, type MiddlewareFunction } from './middleware.ts';
import { mountsOf } from './mounts.ts';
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
  const prefix = prefixOf(api.basePath, options.prefix);
  const operations = Object.values(api.operations);
  const placesOf = placesIn(api, options.prefix);
  const patternsOf = (operation: Operation): Map<string, ServerPath[]> =>
    byPattern(placesOf(operation), operation, platform.spell);
  const isAsGenerated = (operation: Operation): boolean =>
    placesOf(operation).every(({ path }) => path === api.basePath);
  const prefixes = operations.every(isAsGenerated)
    ? undefined
    : (sharedPattern(operations, patternsOf, '') ??
      ((operation: Operation) => [...patternsOf(operation).keys()]));
  const bound = groups.map((group) => bindGroup(group, prefixes, platform));
  const controllers = bound.map(({ controller }) => controller);
  const parts = authenticators ? [...groups, authenticators] : groups;
  const middlewareClasses = new Set(
    operations
      .flatMap((operation) => middlewareOf(options.middleware, operation))
      .filter(isMiddlewareClass),
  );

  // By app, since several may import the same registration.
  const bindings = new WeakMap<ApplicationConfig, Binding>();
  const binding: FactoryProvider<Binding> = {
    provide: Binding,
    inject: [ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer],
    useFactory: (
      config: ApplicationConfig,
      host: HttpAdapterHost,
      modules: ModuleRef,
      container: ModulesContainer,
    ) => {
      const made = new Binding(config, host, {
        platform,
        controllers: new Set(controllers),
        methods: new Set(operations.map(({ method }) => method)),
        refuseUnknownPaths: options.refuseUnknownPaths ?? false,
        hasFeatures: (options.features?.length ?? 0) > 0,
        middlewareOf: (operation) =>
          middlewareOf(options.middleware, operation).map((middleware) =>
            functionOf(middleware, modules),
          ),
        modules,
        createServer() {
          for (const middleware of middlewareClasses) singletonOf(middleware, modules);
          const mounts = mountsOf(controllers, module, config, container);
          const prefixesOf = (operation: Operation): ServerPath[] =>
            [...patternsOf(operation).values()].flatMap((places, index) =>
              (mounts.get(operation)?.[index] ?? []).flatMap((mount) =>
                places.map((place) => ({ ...place, path: mount + place.path })),
              ),
            );
          // An operation that is excluded from the global prefix has a shorter one than the rest.
          const [usual = ''] = operations
            .flatMap((operation) => mounts.get(operation)?.[0]?.[0] ?? [])
            .sort((one, other) => other.length - one.length);
          return new ApiServer(
            api,
            { ...options, prefix: usual + prefix },
            {
              ...nest,
              prefixesOf,
              spool: temporarySpool,
              authenticators: authenticators && singletonOf(authenticators.token, modules),
            },
          );
        },
      });
      bindings.set(config, made);
      return made;
    },
  };
  // Of all hooks, only a module's `configure` comes after `useGlobalGuards()` and before the routes are read.
  class ApiRoutesModule implements NestModule {
    readonly #config: ApplicationConfig;

    constructor(config: ApplicationConfig) {
      this.#config = config;
    }

    configure(): void {
      bindings.get(this.#config)?.choosePlacesWhenRead();
    }
  }
  Inject(ApplicationConfig)(ApiRoutesModule, undefined, 0);
  return {
    module,
    imports: [...(options.imports ?? []), { module: ApiRoutesModule }],
    controllers,
    providers: [
      ...(options.providers ?? []),
      ...parts.map(providerOf),
      ...bound.flatMap(({ providers }) => providers),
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

function singletonOf(token: Abstract<object>, modules: ModuleRef): object {
  // Early versions of Nest 11 would give an instance that was never constructed.
  if (modules.introspect(token as Type<object>).scope !== Scope.DEFAULT)
    throw new Error(
      `${token.name} is request-scoped or transient, or injects what is. Of an API's providers, only handlers may be.`,
    );
  return modules.get(token);
}

function providerOf({ token, use }: Part): Provider {
  return typeof use === 'function' ? { provide: token, useClass: use } : { ...use, provide: token };
}
