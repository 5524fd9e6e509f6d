import type { Server } from '../ir/api.ts';
import { defaultUrl } from '../ir/walk.ts';
import type { Cursor } from '../load/cursor.ts';
import { decodeLeniently } from '../load/pointer.ts';
import type { DocumentContext } from './context.ts';
import { readDocs, readEntries, readItems, readText, readWords } from './fields.ts';

/** The servers of the document, a path or an operation. */
export function readServers(owner: Cursor, context: DocumentContext): Server[] {
  return readItems(owner.get('servers'), context).map((at) => ({
    url: (typeof at.value === 'string' ? at.value : readText(at, 'url', context))?.trim() ?? '/',
    variables: readEntries(at.get('variables'), context).map(([name, variable]) => {
      const values = readWords(variable.get('enum'), context);
      return { name, default: readText(variable, 'default', context) ?? values[0] ?? '', values };
    }),
    docs: readDocs(at, context),
  }));
}

/** The path of a server's URL, with its variables at their defaults. */
export function basePathOf(server: Server | undefined): string {
  if (!server) return '';
  const path = defaultUrl(server)
    .replace(/[?#].*/s, '')
    // The host, also where the scheme was forgotten or is a variable without a value.
    .replace(
      /^(?:[^/]*\/\/[^/]*|localhost[^/]*|\w[^/]*(?:\.[a-z]|:\d|\.\d+\.\d+\.)[^/]*|\{[^/]*)/i,
      '',
    );
  const segments = path.split('/').filter((segment) => !/^\.{0,2}$|[{}]/.test(segment));
  // Decoded, these signs would end the segment or the path.
  return segments
    .map((segment) => `/${decodeLeniently(segment).replace(/[/?#]/g, encodeURIComponent)}`)
    .join('');
}
