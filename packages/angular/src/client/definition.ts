import type { Imports, MethodView } from '@gen/typescript';

/** What reads a kind of response that `HttpClient` can't, with its module below `runtime/`. */
const READERS = [
  ['createItemParser', 'client/items', ['lines', 'events', 'eventData']],
  ['reconnecting', 'angular/reconnect', ['events', 'eventData']],
  ['toDownload', 'client/download', ['binary']],
  ['readMultipart', 'client/form', ['multipart']],
  ['decodeXmlText', 'client/xml-text', ['xml']],
] as const;

/** The members that an `AngularDefinition` adds for these operations. */
export function definitionMembers(
  operations: readonly MethodView['data'][],
  imports: Imports,
): string[] {
  const received = new Set(
    operations
      .flatMap(({ responses }) => Object.values(responses))
      .flatMap(({ content = {} }) => Object.values(content).map(({ as }) => as)),
  );
  return READERS.filter(([, , kinds]) => kinds.some((kind) => received.has(kind))).map(
    ([name, module]) => imports.member(name, `./runtime/${module}.js`),
  );
}
