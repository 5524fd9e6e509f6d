import { EXPRESS_DIALECT, type Framework, type RouteDialect } from '@gen/typescript';
import { EXPRESS_DEPENDENCIES, FASTIFY_DEPENDENCIES } from '../versions.ts';

interface Platform extends Pick<Framework, 'dependencies' | 'exports'> {
  readonly dialect: RouteDialect;
}

export const PLATFORMS: Readonly<Record<'express' | 'fastify', Platform>> = {
  express: { dialect: EXPRESS_DIALECT, dependencies: EXPRESS_DEPENDENCIES, exports: [] },
  fastify: {
    dialect: {
      literal: /^[\w.~:@-]*$/,
      escape: (text) => text.replaceAll(':', '::'),
      splitsSegments: false,
    },
    dependencies: FASTIFY_DEPENDENCIES,
    exports: [{ from: './runtime/nest/fastify.js', names: ['fastifyOptions'] }],
  },
};
