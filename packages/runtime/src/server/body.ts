import { readBinary, readJson, readPlainText } from '../body/basic.ts';
import { inflated } from '../body/compression.ts';
import type { BodyContext, BodyReader, XmlBodies } from '../body/reader.ts';
import { memoize, type Fields } from '../data.ts';
import { asBodyError } from '../decode/inspector.ts';
import { HttpError, invalidRequest } from '../http/errors.ts';
import { chooseMediaType } from '../media-choice.ts';
import { essenceOf } from '../media-type.ts';
import {
  isItemStream,
  type Body,
  type Content,
  type ContentKind,
  type Operation,
} from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { IncomingRequest } from './message.ts';

/** Readers for the kinds of body that not every API has, and so not every server carries. */
export type BodyReaders = Readonly<Partial<Record<ContentKind, BodyReader>>> & {
  readonly xml?: XmlBodies;
};

const BUILT_IN: BodyReaders = { json: readJson, text: readPlainText, binary: readBinary };

export type BodyStep = (incoming: IncomingRequest, request: Fields) => Promise<void>;

interface BodySetup extends Pick<BodyContext, 'inspector' | 'spool'> {
  /** Off, a compressed body of bytes reaches the handler as it came. */
  readonly inflatesRaw: boolean;
}

/** An operation that asks for the `Content-Encoding` has its own use for it, such as to store it. */
export function takesEncoding({ parameters = [] }: Operation): boolean {
  return parameters.some((one) => one.in === 'header' && /^content-encoding$/i.test(one.name));
}

export function streamsBody({ body }: Operation): boolean {
  return Object.values<Content>(body?.content ?? {}).some(
    ({ as }) => as === 'binary' || as === 'streamedMultipart' || isItemStream(as),
  );
}

/** Makes the step that chooses a media type, reads and checks the body, and puts it into `request`. */
export function bodyStep(
  { content: contents, required = false }: Body,
  method: string,
  extra: BodyReaders,
  { inspector, spool, inflatesRaw }: BodySetup,
): BodyStep {
  const mediaTypes = Object.keys(contents);
  const readerOf = memoize((content: Content) => {
    const reader = extra[content.as ?? 'json'] ?? BUILT_IN[content.as ?? 'json'];
    if (!reader) throw new Error(`This server has no reader for ${content.as} bodies.`);
    return reader(content, {
      inspector,
      accept: inspector.bodyChecker(
        content.schema ?? ANY,
        takesDefaults(method, contents, content),
        content.dates,
      ),
      isRequired: required,
      spool,
    });
  });
  const missing = (): HttpError =>
    invalidRequest([{ in: 'body', pointer: '', message: 'is required' }]);

  return async (incoming: IncomingRequest, request: Fields): Promise<void> => {
    const contentType = incoming.header('content-type');
    if (!required && !incoming.hasBody) return;
    if (!contentType && !incoming.hasBody) throw missing();
    const actual = contentType || 'application/octet-stream';
    const mediaType = chooseMediaType(contents, actual);
    if (mediaType === undefined)
      throw new HttpError(415, `The body must be sent as ${mediaTypes.join(' or ')}.`);
    const content = contents[mediaType] as Content;
    const encoding = incoming.header('content-encoding');
    // The app's own parser inflates what it reads.
    const isCompressed =
      encoding && (inflatesRaw || content.as !== 'binary') && incoming.parsedBody === undefined;
    const source = isCompressed ? inflated(incoming, encoding, inspector.limits) : incoming;

    let body: unknown;
    try {
      body = await readerOf(content)(source);
    } catch (error) {
      throw asBodyError(error);
    }
    if (body === undefined && required) throw missing();
    if (body === undefined) return;
    request['body'] = body;
    if (mediaTypes.length > 1) request['contentType'] = mediaType;
    if (mediaType.includes('*')) request['mediaType'] = essenceOf(actual);
  };
}

/** In a patch, a default would overwrite a stored value that the client meant to leave alone. */
export function takesDefaults(
  method: string,
  contents: Body['content'],
  content: Content,
): boolean {
  const key = Object.keys(contents).find((mediaType) => contents[mediaType] === content) ?? '';
  return method !== 'PATCH' && essenceOf(key) !== 'application/merge-patch+json';
}
