export const DEPENDENCIES: Readonly<Record<string, string>> = {
  '@koa/router': '^15.7.0',
  koa: '^3.3.0',
};

export const DEV_DEPENDENCIES: Readonly<Record<string, string>> = { '@types/koa': '^3.0.3' };

export const COMPRESSION: Readonly<Record<string, string>> = { 'koa-compress': '^5.3.0' };
