import type { Status } from '../../base/ir/operation.ts';
import { componentName, NO_DOCS, readDocs, readEntries } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { readContent } from './content.ts';
import type { ReadContext } from './context.ts';
import type { DraftResponse } from './draft.ts';
import { isHeaderName, readParameter } from './parameters.ts';
import { reportStrayFields } from './stray-fields.ts';
import { checkContent, checkParameter, reportUnsupported } from './unsupported.ts';

// Type names are made of these words, so they can't come from Node, which rewords its list.
const REASONS: Readonly<Record<number, string>> = {
  200: 'Ok',
  201: 'Created',
  202: 'Accepted',
  400: 'BadRequest',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'NotFound',
  409: 'Conflict',
  410: 'Gone',
  422: 'Unprocessable',
  429: 'TooManyRequests',
  500: 'InternalError',
  503: 'Unavailable',
};
const RANGES = ['Informational', 'Success', 'Redirect', 'ClientError', 'ServerError'];
const WITHOUT_BODY = new Set([204, 205, 304]);

export function readResponses(
  operation: Cursor,
  owner: string,
  context: ReadContext,
): DraftResponse[] {
  const byOrder = new Map<number, DraftResponse>();
  for (const [key, entry] of readEntries(operation.get('responses'), context)) {
    const status = key.startsWith('x-') ? undefined : readStatus(key, entry, context);
    const at = status && context.resolver.follow(entry);
    if (!status || !at) continue;
    if (byOrder.has(orderOf(status))) {
      const message = `"${key}" is ignored, since an earlier response has the same status.`;
      context.reporter.report('invalid-status', entry, message);
      continue;
    }
    const hasBody = status.kind !== 'exact' || !WITHOUT_BODY.has(status.code);
    if (!hasBody) checkBodiless(key, entry, context);
    const response =
      (hasBody && context.shared.responses.get(at.value)) ||
      readResponse(at, `${owner} ${labelOf(status)}`, hasBody, context);
    if (hasBody) context.shared.responses.set(at.value, response);
    byOrder.set(orderOf(status), { status, ...response });
  }
  if (byOrder.size === 0)
    return [
      {
        status: { kind: 'default' },
        headers: [],
        content: [],
        docs: NO_DOCS,
        place: operation.place,
      },
    ];
  return [...byOrder].sort(([a], [b]) => a - b).map(([, response]) => response);
}

function readResponse(
  at: Cursor,
  label: string,
  hasBody: boolean,
  context: ReadContext,
): Omit<DraftResponse, 'status'> {
  const name = componentName(at) ?? label;
  if (hasBody && context.version !== '2.0') {
    reportStrayFields(at, 'response', context);
    checkContent(at.get('content'), context);
  }
  return {
    headers: readHeaders(at.get('headers'), name, context),
    content: hasBody ? readContent(at.get('content'), `${name} Body`, context) : [],
    docs: readDocs(at, context),
    place: at.place,
  };
}

/** A response that is shared with other statuses, and an empty schema, only stand in for no body. */
function checkBodiless(status: string, entry: Cursor, context: ReadContext): void {
  if (componentName(entry) !== undefined) return;
  const hasSchema = ([, media]: [string, Cursor]): boolean =>
    ['$ref', 'properties', 'items'].some((key) => media.get('schema').get(key).exists);
  if (entry.get('content').entries().some(hasSchema))
    reportUnsupported(
      entry,
      `A ${status} has no body in HTTP, so this one is ignored.`,
      'Remove the body, or answer with 200.',
      context,
    );
}

function readStatus(key: string, at: Cursor, { reporter }: ReadContext): Status | undefined {
  if (key.toLowerCase() === 'default') return { kind: 'default' };
  if (/^[1-5]\d\d$/.test(key)) return { kind: 'exact', code: Number(key) };
  if (!/^[1-5]xx$/i.test(key)) {
    reporter.report('invalid-status', at, `"${key}" is no status, so this response is ignored.`);
    return undefined;
  }
  if (key !== key.toUpperCase())
    reporter.report('invalid-status', at, `"${key}" is taken as "${key.toUpperCase()}".`);
  return { kind: 'range', hundreds: Number(key[0]) };
}

function orderOf(status: Status): number {
  return status.kind === 'exact'
    ? status.code
    : status.kind === 'range'
      ? 1000 + status.hundreds
      : 2000;
}

function labelOf(status: Status): string {
  if (status.kind === 'exact') return REASONS[status.code] ?? `Status${status.code}`;
  return status.kind === 'range' ? (RANGES[status.hundreds - 1] as string) : 'Default';
}

function readHeaders(
  headers: Cursor,
  owner: string,
  context: ReadContext,
): DraftResponse['headers'] {
  const seen = new Set(['content-type']);
  return readEntries(headers, context).flatMap(([name, entry]) => {
    const isRepeated = seen.has(name.toLowerCase());
    if (isRepeated && name.toLowerCase() !== 'content-type')
      context.reporter.report(
        'duplicate-parameter',
        entry,
        `"${name}" is declared twice; the first is used.`,
      );
    const at = isRepeated ? undefined : context.resolver.follow(entry);
    seen.add(name.toLowerCase());
    if (!at) return [];
    checkParameter(at, context);
    if (isHeaderName(name)) return [readParameter(at, name, 'header', owner, context)];
    context.reporter.report(
      'invalid-parameter',
      entry,
      `No header can be called "${name}", so it is ignored.`,
    );
    return [];
  });
}
