import type { Api } from './api.ts';
import type { Content, OperationBase } from './operation.ts';

/** What tells a body from its siblings: its media type with its parameters, of which UTF-8 goes without saying. */
export function mediaKeyOf({
  mediaType,
  fullMediaType = mediaType,
}: Pick<Content, 'mediaType' | 'fullMediaType'>): string {
  return fullMediaType.replace(/; charset=utf-?8(?=;|$)/i, '');
}

/** The API with the parameters in each `mediaType`, so that no two bodies of a message have the same. */
export function withMediaTypeParameters(api: Api): Api {
  return mapContents(api, (contents) =>
    contents.some(({ fullMediaType }) => fullMediaType)
      ? contents.map((content) => ({ ...content, mediaType: mediaKeyOf(content) }))
      : contents,
  );
}

/** The API with the value that each XML document stands for as its `type` and `schema`. */
export function withTypedXml(api: Api): Api {
  return mapContents(api, (contents) =>
    contents.some(({ xml }) => xml)
      ? contents.map((content) => ({ ...content, ...content.xml }))
      : contents,
  );
}

/** Replaces the bodies of each request and response. Where `map` returns what it got, nothing is copied. */
export function mapContents(
  api: Api,
  map: (contents: readonly Content[]) => readonly Content[],
): Api {
  const ofMessage = <Message extends { content: readonly Content[] }>(one: Message): Message => {
    const content = map(one.content);
    return content === one.content ? one : { ...one, content };
  };
  const ofOperation = <Operation extends OperationBase>(operation: Operation): Operation => {
    const body = operation.body && ofMessage(operation.body);
    const responses = operation.responses.map(ofMessage);
    return body === operation.body && responses.every((one, at) => one === operation.responses[at])
      ? operation
      : { ...operation, ...(body && { body }), responses };
  };
  return {
    ...api,
    operations: api.operations.map(ofOperation),
    webhooks: api.webhooks.map(ofOperation),
  };
}
