import { relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRemote } from './addresses.ts';

/** The way from one absolute path to another, with forward slashes. */
export function posixPath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/') || '.';
}

/** A path or URL that was given in `cwd`, as the config in `directory` has it. */
export function storedForm(address: string, cwd: string, directory: string): string {
  if (isRemote(address)) return address;
  return posixPath(
    directory,
    address.startsWith('file://') ? fileURLToPath(address) : resolve(cwd, address),
  );
}

export function readableForm(stored: string, directory: string): string {
  return isRemote(stored) ? stored : resolve(directory, stored);
}

export function localPaths(addresses: readonly string[]): string[] {
  return addresses
    .filter((url) => /^file:\/\/\//.test(url) && !/%2F/i.test(url))
    .map((url) => fileURLToPath(url));
}
