import { readBinary, readJson, readPlainText } from '../body/basic.ts';
import type { BodyContext, BodyReader } from '../body/reader.ts';
import { memoize, type Fields } from '../data.ts';
import { essenceOf, matchMediaType } from '../media-type.ts';
import type { Body, Content, ContentKind } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import { HttpError, invalidRequest } from './errors.ts';
import { asBodyError } from './inspector.ts';
import type { IncomingRequest } from './message.ts';

/** Readers for the kinds of body that not every API has, and so not every server carries. */
export type BodyReaders = Readonly<Partial<Record<ContentKind, BodyReader>>>;

const BUILT_IN: BodyReaders = { json: readJson, text: readPlainText, binary: readBinary };

/** Makes the step that chooses a media type, reads and checks the body, and puts it into `request`. */
export function bodyStep(
  { content: contents, required = false }: Body,
  method: string,
  extra: BodyReaders,
  { inspector, spool }: Pick<BodyContext, 'inspector' | 'spool'>,
): (incoming: IncomingRequest, request: Fields) => Promise<void> {
  const mediaTypes = Object.keys(contents);
  const readerOf = memoize((content: Content) => {
    const reader = extra[content.as ?? 'json'] ?? BUILT_IN[content.as ?? 'json'];
    if (!reader) throw new Error(`This server has no reader for ${content.as} bodies.`);
    return reader(content, {
      inspector,
      accept: inspector.bodyChecker(
        content.schema ?? ANY,
        takesDefaults(method, contents, content),
      ),
      isRequired: required,
      spool,
    });
  });
  const missing = (): HttpError =>
    invalidRequest([{ in: 'body', pointer: '', message: 'is required' }]);

  return async (incoming, request) => {
    const contentType = incoming.header('content-type');
    if (!required && !incoming.hasBody) return;
    if (!contentType && !incoming.hasBody) throw missing();
    const actual =
      contentType === 'application/json'
        ? contentType
        : contentType
          ? essenceOf(contentType)
          : 'application/octet-stream';
    const mediaType = matchMediaType(contents, actual);
    if (mediaType === undefined)
      throw new HttpError(415, `The body must be sent as ${mediaTypes.join(' or ')}.`);
    const content = contents[mediaType] as Content;
    const encoding = incoming.header('content-encoding');
    if (
      encoding &&
      encoding.toLowerCase() !== 'identity' &&
      content.as !== 'binary' &&
      incoming.parsedBody === undefined
    ) {
      throw new HttpError(415, 'A compressed body is not supported.');
    }

    let body: unknown;
    try {
      body = await readerOf(content)(incoming);
    } catch (error) {
      throw asBodyError(error);
    }
    if (body === undefined && required) throw missing();
    if (body === undefined) return;
    request['body'] = body;
    if (mediaTypes.length > 1) request['contentType'] = mediaType;
    if (mediaType.includes('*')) request['mediaType'] = actual;
  };
}

/** In a patch, a default would overwrite a stored value that the client meant to leave alone. */
export function takesDefaults(
  method: string,
  contents: Body['content'],
  content: Content,
): boolean {
  return method !== 'PATCH' && content !== contents['application/merge-patch+json'];
}
