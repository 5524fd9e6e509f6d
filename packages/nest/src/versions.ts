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

export const EXPRESS_COMPRESSION = {
  dependencies: { compression: '^1.8.2' },
  devDependencies: { '@types/compression': '^1.8.1' },
} as const;

export const FASTIFY_COMPRESSION = {
  dependencies: { '@fastify/compress': '^9.2.1' },
  devDependencies: {},
} as const;

const COMMONJS: Readonly<Record<string, string>> = {
  '@nestjs/common': '^11.0.0',
  '@nestjs/core': '^11.0.0',
  '@nestjs/platform-express': '^11.0.0',
  '@nestjs/platform-fastify': '^11.0.0',
  fastify: '^5.11.3',
};

/** Nest 12 is ESM only, which jest can't load. */
export function versionsFor(
  testRunner: string | undefined,
  versions: Readonly<Record<string, string>>,
): Readonly<Record<string, string>> {
  if (testRunner !== 'jest') return versions;
  return Object.fromEntries(
    Object.entries(versions).map(([name, version]) => [name, COMMONJS[name] ?? version]),
  );
}
