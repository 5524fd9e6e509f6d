import { authorizationOf, withoutLogin, isRemote } from '../../base/files/addresses.ts';
import type { ReadLimits } from '../parse/limits.ts';

const MOST_REDIRECTS = 20;

export async function download(
  address: string,
  limits: ReadLimits,
  rootUrl: string,
): Promise<{ bytes: Uint8Array; url: string }> {
  const signal = AbortSignal.timeout(Math.ceil(limits.downloadSeconds * 1000));
  if (!URL.canParse(address)) throw new Error('it is no valid URL');
  try {
    // Followed one by one, so that each server gets only the headers that are meant for it.
    for (let url = withoutLogin(address), count = 0; count <= MOST_REDIRECTS; count++) {
      const headers = headersFor(url, rootUrl);
      const login = loginFor(url, [address, rootUrl]);
      if (login) headers.set('authorization', login);
      const response = await fetch(url, { signal, headers, redirect: 'manual' });
      if (response.ok) return { bytes: await bodyOf(response, limits.bytes), url };
      await response.body?.cancel();
      const location = response.status < 400 ? response.headers.get('location') : null;
      if (location === null) throw new Error(refusalOf(response.status));
      url = withoutLogin(new URL(location, url).href);
      if (!isRemote(url)) throw new Error('it redirects to what is no HTTP address');
    }
    throw new Error('it redirects without end');
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  throw new Error(`it passed the limit downloadSeconds, which is ${limits.downloadSeconds}`);
}

function refusalOf(status: number): string {
  const advice = status === 401 || status === 403 ? ', so it may want GEN_HEADERS' : '';
  return `the server answered ${status}${advice}`;
}

/** The login of an address goes to its own origin alone. */
function loginFor(url: string, addresses: readonly string[]): string | undefined {
  return addresses
    .map((address) => new URL(address))
    .filter(({ origin }) => origin === new URL(url).origin)
    .map(authorizationOf)
    .find(Boolean);
}

/** `GEN_HEADERS` has a line for each: `Name: value`, after an origin unless it is for the description's own. */
function headersFor(url: string, rootUrl: string): Headers {
  const headers = new Headers();
  for (const line of (process.env['GEN_HEADERS'] ?? '').split('\n')) {
    if (line.trim() === '') continue;
    const [, origin = rootUrl, name, value] =
      /^(?:(https?:\/\/\S+) +)?([\w!#$%&'*+.^`|~-]+): *([ -~]*)$/.exec(line.trim()) ?? [];
    // The line itself is not shown, since it holds a secret.
    if (!name || !URL.canParse(origin))
      throw new Error('a line of GEN_HEADERS is not "Name: value"');
    if (new URL(origin).origin === new URL(url).origin) headers.append(name, value as string);
  }
  return headers;
}

async function bodyOf({ body }: Response, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks);
}
