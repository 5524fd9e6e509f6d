// What a client and a server's webhook sender have in common.
import type { Operation, SecurityScheme, Webhook } from '@gen/core';
import type { GoModel, GoOperation } from '../model.ts';
import { declareMessages, operationComment } from '../operations/declare.ts';
import { packageFile, runtimePath } from '../project/assemble.ts';
import { docComment } from '../syntax/comment.ts';
import type { GoFile } from '../syntax/file.ts';
import { alignedRows, type Row } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { render } from '../templates.ts';

type Called = GoOperation<Operation | Webhook>;

/** A new file that imports the client's runtime. */
export function callingFile(model: GoModel, stem: string): GoFile {
  const file = packageFile(model, stem);
  file.use(runtimePath(model, 'client'));
  return file;
}

/** Adds the method of `receiver` that makes a call, and its messages. */
export function declareCall(model: GoModel, called: Called, receiver: string, file: GoFile): void {
  file.use('context');
  file.add(
    render('client/method', {
      ...called,
      comment: operationComment(called),
      receiver,
      isWebhook: 'trigger' in called.operation,
      literal: stringLiteral(called.name),
    }),
  );
  declareMessages(model, called, file);
}

/** Adds the options of a call, the errors, and a struct called `credentials` for the schemes that `called` ask for. */
export function declareCalling(
  model: GoModel,
  called: readonly Called[],
  credentials: string,
  file: GoFile,
): void {
  const asked = new Set(
    called.flatMap(({ operation }) => operation.security.flat().map(({ scheme }) => scheme)),
  );
  // The HTTP client sends a certificate.
  const schemes = model.schemes.filter(
    ({ name, scheme }) => asked.has(name) && scheme.kind !== 'mutualTLS',
  );
  const fields = schemes.map(({ field, scheme }): Row => ({
    comment: docComment(scheme.docs, { name: field, remark: remarkOn(scheme), indent: '\t' }),
    cells: [field, 'CredentialSource'],
  }));
  file.use('net/http');
  file.use('time');
  file.add(
    render('client/credentials', {
      name: credentials,
      fields: alignedRows(fields),
      schemes: schemes.map(({ name, field }) => ({ field, literal: stringLiteral(name) })),
    }),
    render('client/calling', { credentials }),
  );
}

function remarkOn(scheme: SecurityScheme): string {
  if (scheme.kind === 'apiKey') return `gives the key in the ${scheme.in} ${scheme.parameter}.`;
  return scheme.kind === 'http' && scheme.scheme === 'basic'
    ? 'gives a login, as [BasicLogin] does.'
    : 'gives the token in the header Authorization.';
}
