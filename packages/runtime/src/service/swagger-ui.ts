/** Node's `require`, as far as it finds files. */
export interface Resolver {
  resolve(specifier: string): string;
}

/** Gives the path of `swagger-ui-bundle.js`. */
export type FindSwaggerUi = (require: Resolver) => string;

interface NodeProcess {
  cwd(): string;
  getBuiltinModule(name: 'module'): { createRequire(file: string): Resolver };
  getBuiltinModule(name: 'url'): { pathToFileURL(path: string): URL };
}

interface V8Errors {
  stackTraceLimit?: unknown;
  prepareStackTrace?: unknown;
  captureStackTrace?(holder: object, above: unknown): void;
}

/**
 * The file that has called `callee`, by the stack: `import.meta` is a syntax error in CommonJS,
 * ESM has no `__filename`, and a bundler writes the build machine's path for either.
 */
export function fileThatCalled(callee: unknown): string | undefined {
  const errors = Error as V8Errors;
  const { stackTraceLimit, prepareStackTrace } = errors;
  const holder: { stack?: unknown } = {};
  try {
    errors.stackTraceLimit = 1;
    errors.prepareStackTrace = (_: unknown, [site]: { getFileName(): unknown }[]) =>
      site?.getFileName();
    errors.captureStackTrace?.(holder, callee);
    const { stack: file } = holder;
    return typeof file === 'string' && /^(file:|[a-z]:|[\\/])/i.test(file) ? file : undefined;
  } finally {
    Object.assign(errors, { stackTraceLimit, prepareStackTrace });
  }
}

/** Where a file of Swagger UI is, in the package that the code in `from` has. */
export function swaggerUiFile(
  name: string,
  from: string | undefined,
  find: FindSwaggerUi = findInEither,
): URL {
  // Not imported, so that the rest of the feature loads where there is no Node.
  const { process: node } = globalThis as unknown as { process: NodeProcess };
  const resolver = node.getBuiltinModule('module').createRequire(from ?? `${node.cwd()}/`);
  return new URL(name, node.getBuiltinModule('url').pathToFileURL(find(resolver)));
}

function findInEither(resolver: Resolver): string {
  try {
    return resolver.resolve('swagger-ui-dist/swagger-ui-bundle.js');
  } catch {
    return resolver.resolve('@fastify/swagger-ui/static/swagger-ui-bundle.js');
  }
}
