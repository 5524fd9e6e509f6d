import type { OutputFile } from '@gen/core';
import type { GoGroup, GoModel } from '../model.ts';
import { declareMessages, operationComment } from '../operations/declare.ts';
import { packageFile, runtimePath } from '../project/assemble.ts';
import { docComment } from '../syntax/comment.ts';
import { alignedRows } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { render } from '../templates.ts';
import { declareSecurity, registrarOf, servedSchemes } from './schemes.ts';

/** `server.go`, and a file for each group with its interface, requests and responses. */
export function serverFiles(model: GoModel): OutputFile[] {
  const { groups, settings } = model;
  const file = packageFile(model, 'server');
  for (const path of ['context', 'io', 'log/slog', 'net/http', 'time']) file.use(path);
  for (const name of ['problem', 'server']) file.use(runtimePath(model, name));
  file.add(
    render('server/server', {
      groups,
      fields: alignedRows(groups.map(({ field, type }) => ({ cells: [field, type] }))),
      make: settings.webhooks === 'receive' ? 'NewReceiver' : 'New',
      schemes: servedSchemes(model).map(({ scheme, name, field }) => ({
        register: registrarOf(scheme),
        literal: stringLiteral(name),
        field,
      })),
    }),
  );
  declareSecurity(model, file);
  file.add(render('server/helpers', {}));
  return [file.toFile(), ...groups.map((group) => groupFile(model, group))];
}

function groupFile(model: GoModel, { stem, field, type, docs, operations }: GoGroup): OutputFile {
  const file = packageFile(model, stem);
  file.use('context');
  file.use(runtimePath(model, 'server'));
  file.add(
    render('server/group', {
      comment: docComment(docs, {
        name: type,
        remark: `has the operations of Handlers.${field}. They are called concurrently.`,
      }),
      type,
      operations: operations.map((operation) => ({
        ...operation,
        comment: operationComment(operation, '\t'),
        literal: stringLiteral(operation.name),
      })),
    }),
  );
  for (const operation of operations) declareMessages(model, operation, file);
  return file.toFile();
}
