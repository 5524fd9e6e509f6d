import { relative, sep } from 'node:path';

/** The way from one absolute path to another, with forward slashes. */
export function posixPath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/') || '.';
}
