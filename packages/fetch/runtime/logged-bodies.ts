import { decodeText } from '@gen/runtime/client/charset';
import { masked } from '@gen/runtime/client/masked';
import type { ClientContents } from '@gen/runtime/client/operation';
import type { CallInfo } from '@gen/runtime/client/transport';
import { BYTES } from '@gen/runtime/masking';
import { isJsonType } from '@gen/runtime/media-type';
import { isItemStream, responseFor } from '@gen/runtime/operation';

/** Nothing says which parts of such a body are secret. */
const UNDESCRIBED = '[undescribed]';

export function loggedRequestBody({ operation, args: { body } }: CallInfo): unknown {
  if (body === undefined) return undefined;
  const contents = operation.body ?? {};
  const kinds = Object.values(contents).map(({ as }) => as);
  const mayBeRaw = kinds.includes('binary') && typeof body === 'string';
  return mayBeRaw || kinds.some(isItemStream) ? BYTES : shown(contents, body);
}

/** Only JSON and plain text are read, from a copy. */
export async function loggedResponseBody(
  { operation }: CallInfo,
  response: Response,
): Promise<unknown> {
  if (!response.body) return undefined;
  const contents = responseFor(operation, response.status)?.content;
  if (!contents) return UNDESCRIBED;
  const contentType = response.headers.get('content-type') ?? '';
  const kinds = Object.values(contents).map(({ as }) => as ?? 'json');
  const isJson = kinds.includes('json') && isJsonType(contentType);
  if (!isJson && !kinds.every((kind) => kind === 'text'))
    return kinds.every((kind) => kind === 'json') ? UNDESCRIBED : BYTES;
  try {
    const text = decodeText(response, await response.clone().arrayBuffer());
    return shown(contents, isJson ? JSON.parse(text) : text);
  } catch {
    // The call itself tells what is wrong with it.
    return UNDESCRIBED;
  }
}

/** A body keeps the secrets of all its media types. */
function shown(contents: ClientContents, body: unknown): unknown {
  const secrets = Object.values(contents).flatMap((content) => content.secrets ?? []);
  const copy = masked(secrets, body);
  // A text that is not plain, YAML for one, may have a secret anywhere inside.
  const mayHide =
    secrets.length > 0 ||
    Object.keys(contents).some((one) => !isJsonType(one) && !one.startsWith('text/plain'));
  return typeof body === 'string' && copy === body && mayHide ? UNDESCRIBED : copy;
}
