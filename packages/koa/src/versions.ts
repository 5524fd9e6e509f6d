export const DEPENDENCIES: Readonly<Record<string, string>> = {
  '@koa/router': '^15.7.0',
  koa: '^3.3.0',
};

export const DEV_DEPENDENCIES: Readonly<Record<string, string>> = { '@types/koa': '^3.0.3' };
