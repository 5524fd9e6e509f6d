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
import {
  ApiServer,
  normalizePrefix,
  type ApiDefinition,
  type ServerOptions,
} from '@gen/runtime/server/server';
import { Binding } from './binding.ts';
import { enhance } from './enhancers.ts';

/** A class, or one of Nest's other ways to provide something, less its `provide`. */
export type Implementation<Provided> =
  | Type<Provided>
  | Omit<ClassProvider<Provided>, 'provide'>
  | Omit<ValueProvider<Provided>, 'provide'>
  | Omit<FactoryProvider<Provided>, 'provide'>
  | Omit<ExistingProvider<Provided>, 'provide'>;

export interface ModuleOptions
  extends ServerOptions, Pick<ModuleMetadata, 'imports' | 'providers'> {
  /** Answers a path that no route of the app has with a 404 problem. Off, it is left to the app. */
  readonly refuseUnknownPaths?: boolean;
}

interface Part {
  readonly token: Abstract<object>;
  readonly use: Implementation<object>;
}

export interface ModuleParts {
  readonly api: ApiDefinition;
  readonly groups: readonly (Part & { readonly controller: Type })[];
  readonly authenticators?: Part;
}

export function createModule(
  module: Type,
  options: ModuleOptions,
  { api, groups, authenticators }: ModuleParts,
): DynamicModule {
  const prefix = normalizePrefix(options.prefix ?? api.basePath);
  const controllers = groups.map(({ controller, use }) =>
    enhance(controller, classOf(use), prefix === api.basePath ? undefined : prefix),
  );
  const parts = authenticators ? [...groups, authenticators] : groups;
  const binding: FactoryProvider<Binding> = {
    provide: Binding,
    inject: [ApplicationConfig, HttpAdapterHost, ModuleRef],
    useFactory: (config: ApplicationConfig, host: HttpAdapterHost, modules: ModuleRef) =>
      new Binding(config, host, {
        controllers: new Set(controllers),
        refuseUnknownPaths: options.refuseUnknownPaths ?? false,
        createServer: (globalPrefix) =>
          new ApiServer(
            api,
            { ...options, prefix: `${globalPrefix}/${prefix}` },
            authenticators && modules.get(authenticators.token),
          ),
      }),
  };
  return {
    module,
    imports: options.imports ?? [],
    controllers,
    providers: [...(options.providers ?? []), ...parts.map(providerOf), binding],
    exports: parts.map(({ token }) => token),
  };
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
