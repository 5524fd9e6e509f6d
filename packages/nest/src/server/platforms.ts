import { EXPRESS_DIALECT, type Framework, type RouteDialect } from '@gen/typescript';
import {
  EXPRESS_COMPRESSION,
  FASTIFY_COMPRESSION,
  EXPRESS_DEPENDENCIES,
  FASTIFY_DEPENDENCIES,
} from '../versions.ts';

interface Platform extends Pick<Framework, 'dependencies' | 'exports'> {
  readonly dialect: RouteDialect;
  /** What the option of that name needs. */
  readonly compression: Pick<Framework, 'dependencies' | 'devDependencies'>;
}

export const PLATFORMS: Readonly<Record<'express' | 'fastify', Platform>> = {
  express: {
    dialect: EXPRESS_DIALECT,
    dependencies: EXPRESS_DEPENDENCIES,
    exports: [],
    compression: EXPRESS_COMPRESSION,
  },
  fastify: {
    dialect: {
      literal: /^[\w.~:@-]*$/,
      escape: (text) => text.replaceAll(':', '::'),
      splitsSegments: false,
    },
    dependencies: FASTIFY_DEPENDENCIES,
    compression: FASTIFY_COMPRESSION,
    exports: [{ from: './runtime/nest/fastify.js', names: ['fastifyOptions'] }],
  },
};
