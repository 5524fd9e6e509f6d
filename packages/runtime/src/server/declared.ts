import type { Fields } from '../data.ts';
import type { Operation } from '../operation.ts';
import type { Handler } from './handlers.ts';

/** Calls a method of the user's own interface as its types say, and makes a result of what it returns. */
export function asDeclared(handler: Handler, { declared = {}, body }: Operation): Handler {
  const { status, rawBody } = declared;
  return async (given, context) => {
    const request = given as Fields;
    const sent = request['body'];
    if (sent !== undefined) request['contentType'] ??= Object.keys(body?.content ?? {})[0];
    if (rawBody && sent instanceof ReadableStream) {
      const bytes = new Uint8Array(await new Response(sent).arrayBuffer());
      const type = String(request['mediaType'] ?? request['contentType']);
      if (rawBody === 'file') request['body'] = new File([bytes], '', { type });
      else request['body'] = rawBody === 'text' ? new TextDecoder().decode(bytes) : bytes;
    }
    const returned = await handler(given, context);
    return status === undefined ? returned : { status, body: returned };
  };
}
