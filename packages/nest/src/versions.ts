export const DEPENDENCIES: Readonly<Record<string, string>> = {
  '@nestjs/common': '^12.7.0',
  '@nestjs/core': '^12.7.0',
  'reflect-metadata': '^0.2.2',
  rxjs: '^7.8.2',
};

export const EXPRESS_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@nestjs/platform-express': '^12.6.3',
};

export const FASTIFY_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@nestjs/platform-fastify': '^12.6.3',
  fastify: '^5.12.8',
};
