import { fileURLToPath } from 'node:url';
import type { Host } from '../project/host.ts';
import { LIMITS } from './limits.ts';

export function isRemote(url: string): boolean {
  return /^https?:\/\//i.test(url);
}

/** The bytes at a `file:` or `http(s):` URL, and where they came from after redirects. */
export async function readBytes(
  url: string,
  host: Host,
): Promise<{ bytes: Uint8Array; url: string }> {
  if (isRemote(url)) return download(url);
  if (!url.startsWith('file:')) throw new Error('only files and HTTP addresses can be read');
  const bytes = host.read(fileURLToPath(url));
  if (!bytes) throw new Error('there is no such file');
  return { bytes, url };
}

async function download(url: string): Promise<{ bytes: Uint8Array; url: string }> {
  const response = await fetch(url, { signal: AbortSignal.timeout(LIMITS.downloadSeconds * 1000) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    size += chunk.length;
    // The caller refuses anything this large, so the rest is not worth waiting for.
    if (size > LIMITS.bytes) break;
  }
  return { bytes: Buffer.concat(chunks), url: response.url || url };
}

/** Why reading failed, in a few words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.name === 'TimeoutError') return `it took longer than ${LIMITS.downloadSeconds} s`;
  return error.cause instanceof Error && error.cause.message ? error.cause.message : error.message;
}
