import type { Server } from '../../base/ir/api.ts';
import { surplusVariables } from '../../base/ir/server-paths.ts';
import { defaultUrl } from '../../base/ir/walk.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readDocs, readEntries, readItems, readText, readWords } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';

/** The servers of the document, a path or an operation. */
export function readServers(owner: Cursor, context: DocumentContext): Server[] {
  return readItems(owner.get('servers'), context).map((at, index) => {
    const server = readServer(at, context);
    if (index === 0) checkVariables(server, at, context);
    return server;
  });
}

function readServer(at: Cursor, context: DocumentContext): Server {
  return {
    url: (typeof at.value === 'string' ? at.value : readText(at, 'url', context))?.trim() ?? '/',
    variables: readEntries(at.get('variables'), context).map(([name, variable]) => {
      const values = readWords(variable.get('enum'), context);
      return { name, default: readText(variable, 'default', context) ?? values[0] ?? '', values };
    }),
    docs: readDocs(at, context),
  };
}

/** Only of a first server, since that is where operations are served and called by default. */
function checkVariables(server: Server, at: Cursor, { reporter }: DocumentContext): void {
  for (const [undeclared] of defaultUrl(server).matchAll(/\{[^{}]*\}/g))
    reporter.report(
      'ignored-server',
      at,
      `${undeclared} is not among the variables, so servers leave it out and clients need a baseUrl.`,
    );
  for (const { name } of surplusVariables(server))
    reporter.report(
      'ignored-server',
      at.get('variables').get(name),
      `{${name}} keeps its default, since this server would have too many paths.`,
    );
}
