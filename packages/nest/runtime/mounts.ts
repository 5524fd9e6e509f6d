import type { RequestMethod, Type } from '@nestjs/common';
import {
  METHOD_METADATA,
  MODULE_PATH,
  PATH_METADATA,
  VERSION_METADATA,
} from '@nestjs/common/constants.js';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { RoutePathFactory } from '@nestjs/core/router/route-path-factory.js';
import type { Operation } from '@gen/runtime/operation';
import { normalizePrefix } from '@gen/runtime/server/prefix';
import { operationOfRoute, routeNamesOf, routeOf } from './serves.ts';

type Parts = Parameters<RoutePathFactory['create']>[0];

/**
 * What Nest puts before each path of an operation's route, as templates: the global prefix unless the
 * route is excluded from it, each of its URI versions, and its module's path. Nest itself is asked.
 */
export function mountsOf(
  controllers: readonly Type[],
  module: Type,
  config: ApplicationConfig,
  { applicationId }: ModulesContainer,
): Map<Operation, string[][]> {
  const paths = new RoutePathFactory(config);
  const versioningOptions = config.getVersioning();
  const read = (key: string, target: object): unknown => Reflect.getMetadata(key, target);
  const pathsOf = (target: object): string[] => [read(PATH_METADATA, target)].flat().map(String);

  const mounts = new Map<Operation, string[][]>();
  for (const controller of controllers)
    for (const route of routeNamesOf(controller).map((name) => routeOf(controller, name))) {
      const parts = {
        globalPrefix: config.getGlobalPrefix(),
        modulePath: read(MODULE_PATH + applicationId, module) ?? read(MODULE_PATH, module),
        versioningOptions,
        controllerVersion: read(VERSION_METADATA, controller) ?? versioningOptions?.defaultVersion,
        methodVersion: read(VERSION_METADATA, route),
      } as Parts;
      const [ctrlPath = ''] = pathsOf(controller);
      const ofPaths = pathsOf(route).map((methodPath) => {
        const [ending = ''] = paths.create({ ctrlPath, methodPath });
        return paths
          .create({ ...parts, ctrlPath, methodPath }, read(METHOD_METADATA, route) as RequestMethod)
          .map((path) => templateOf(ending === '/' ? path : path.slice(0, -ending.length)));
      });
      mounts.set(operationOfRoute(route) as Operation, ofPaths);
    }
  return mounts;
}

function templateOf(pattern: string): string {
  if (/[*?(){}\\]/.test(pattern))
    throw new Error(
      `The API can't be served under "${pattern}". A prefix may have fixed text and :parameters, but no wildcard, optional part or expression.`,
    );
  return normalizePrefix(pattern).replace(/:([\w$]+)/g, '{$1}');
}
