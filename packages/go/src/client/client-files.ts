import { defaultUrl, ownServerUrl, type OutputFile } from '@gen/core';
import type { GoGroup, GoModel } from '../model.ts';
import { docComment } from '../syntax/comment.ts';
import { alignedRows } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { render } from '../templates.ts';
import { callingFile, declareCall, declareCalling } from './calls.ts';
import { declareServers } from './servers.ts';

/** `client.go`, and a file for each group. */
export function clientFiles(model: GoModel): OutputFile[] {
  const { api, groups } = model;
  const own = api.operations.flatMap(({ name, servers: [server] }) =>
    server ? [{ name, url: ownServerUrl(server, api) }] : [],
  );
  const [first] = api.servers;
  // Where each operation has a server of its own, none may be listed for them all.
  const hasOnlyOwn = own.length === api.operations.length;
  const file = callingFile(model, 'client');
  file.add(
    render('client/client', {
      groups,
      fields: alignedRows(groups.map(({ field, type }) => ({ cells: [field, `*${type}`] }))),
      first: stringLiteral((hasOnlyOwn ? own[0]?.url : first && defaultUrl(first)) ?? ''),
      own: own.map(({ name, url }) => [name, url].map(stringLiteral)),
    }),
  );
  declareServers(model, file);
  const operations = groups.flatMap((group) => group.operations);
  declareCalling(model, operations, 'ClientCredentials', file);
  return [file.toFile(), ...groups.map((group) => groupFile(model, group))];
}

function groupFile(model: GoModel, { stem, field, type, docs, operations }: GoGroup): OutputFile {
  const file = callingFile(model, stem);
  const comment = docComment(docs, {
    name: type,
    remark: `has the operations of Client.${field}.`,
  });
  file.add(render('client/service', { comment, type }));
  for (const operation of operations) declareCall(model, operation, type, file);
  return file.toFile();
}
