import { posix } from 'node:path';

/** The module that a relative import in the file at `path` names, with no ending. */
export function moduleAt(path: string, specifier: string): string {
  return posix.join(path, '..', specifier).replace(/\.js$/, '');
}

/** How the file at `path` imports a module. */
export function specifierOf(path: string, module: string): string {
  // Both may lead out of the project, and must not be resolved against the current folder.
  const root = '/_'.repeat(`${path}/${module}`.split('..').length);
  const rooted = (one: string): string => posix.join(root, one);
  return `${posix.relative(rooted(posix.dirname(path)), rooted(module))}.js`.replace(
    /^(?!\.\.\/)/,
    './',
  );
}
