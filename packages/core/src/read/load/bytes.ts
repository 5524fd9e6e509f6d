import { fileURLToPath } from 'node:url';
import { isRemote } from '../../base/files/addresses.ts';
import type { Host } from '../../base/files/host.ts';
import type { ReadLimits } from '../parse/limits.ts';

export interface Access {
  readonly host: Host;
  readonly limits: ReadLimits;
  /** The description's own address, whose server gets the headers that name no other. */
  readonly rootUrl: string;
}

export interface Bytes {
  readonly bytes: Uint8Array;
  /** Where they came from, after redirects. */
  readonly url: string;
}

/** The bytes at a `file:` or `http(s):` URL. It may stop once they pass the limit. */
export async function readBytes(url: string, access: Access): Promise<Bytes> {
  if (isRemote(url))
    return (await import('./download.ts')).download(url, access.limits, access.rootUrl);
  if (!url.startsWith('file:')) throw new Error('only files and HTTP addresses can be read');
  const bytes = access.host.read(fileURLToPath(url), access.limits.bytes);
  if (!bytes) throw new Error('there is no such file');
  return { bytes, url };
}
