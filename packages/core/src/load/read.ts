import { fileURLToPath } from 'node:url';
import type { Host } from '../project/host.ts';
import type { ReadLimits } from './limits.ts';

export function isRemote(url: string): boolean {
  return /^https?:\/\//i.test(url);
}

export interface Access {
  readonly host: Host;
  readonly limits: ReadLimits;
  /** The description's own address, whose server gets the headers that name no other. */
  readonly rootUrl: string;
}

/** The bytes at a `file:` or `http(s):` URL, and where they came from after redirects. It may stop once they pass the limit. */
export async function readBytes(
  url: string,
  access: Access,
): Promise<{ bytes: Uint8Array; url: string }> {
  if (isRemote(url)) return (await import('./download.ts')).download(url, access);
  if (!url.startsWith('file:')) throw new Error('only files and HTTP addresses can be read');
  const bytes = access.host.read(fileURLToPath(url), access.limits.bytes);
  if (!bytes) throw new Error('there is no such file');
  return { bytes, url };
}

/** Why reading failed, in a few words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error && error.cause.message ? error.cause.message : error.message;
}
