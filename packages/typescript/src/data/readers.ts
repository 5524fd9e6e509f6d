import type { ContentKind, Operation } from '@gen/runtime/operation';
import type { Imports } from '../syntax/imports.ts';

/** The runtime's optional body readers: the export, and its module. */
const BODY_READERS: Partial<Record<ContentKind, readonly [string, string]>> = {
  form: ['readForm', 'body/form'],
  multipart: ['readMultipart', 'body/multipart'],
  streamedMultipart: ['readStreamedMultipart', 'body/streamed-multipart'],
  xml: ['xmlBodies', 'body/xml'],
  lines: ['readLines', 'body/lines'],
  events: ['readEvents', 'body/events'],
  eventData: ['readEvents', 'body/events'],
};

/** The members of `bodyReaders` that these operations need. */
export function bodyReaderMembers(operations: readonly Operation[], imports: Imports): string[] {
  const kinds = new Set<string | undefined>(
    operations.flatMap(({ body }) => Object.values(body?.content ?? {}).map(({ as }) => as)),
  );
  const writesXml = operations.some(({ responses }) =>
    Object.values(responses).some(({ content = {} }) =>
      Object.values(content).some(({ as }) => as === 'xml'),
    ),
  );
  if (writesXml) kinds.add('xml');
  return Object.entries(BODY_READERS)
    .filter(([kind]) => kinds.has(kind))
    .map(([kind, [name, module]]) => `${kind}: ${imports.value(name, `./runtime/${module}.js`)}`);
}
