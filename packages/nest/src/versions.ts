export const DEPENDENCIES: Readonly<Record<string, string>> = {
  '@nestjs/common': '^12.7.0',
  '@nestjs/core': '^12.7.0',
  '@nestjs/platform-express': '^12.6.3',
  'reflect-metadata': '^0.2.2',
  rxjs: '^7.8.2',
};
