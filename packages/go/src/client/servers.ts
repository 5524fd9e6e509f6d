import type { Server, ServerVariable } from '@gen/core';
import type { GoModel } from '../model.ts';
import { docComment } from '../syntax/comment.ts';
import type { GoFile } from '../syntax/file.ts';
import { alignedRows } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { memberTable } from '../syntax/names.ts';
import { render } from '../templates.ts';
import { fieldName } from '../types/fields.ts';

/** Adds a constant for each server of the description, or a function where it has variables. */
export function declareServers({ api, names }: GoModel, file: GoFile): void {
  api.servers.forEach((server, index) => {
    const number = index === 0 ? '' : String(index + 1);
    const name = names.claim(`ServerURL${number}`);
    const table = memberTable();
    const fields = new Map(
      server.variables
        .filter((variable) => server.url.includes(`{${variable.name}}`))
        .map((variable) => [variable, table.claim(fieldName(variable.name))]),
    );
    const rows = [...fields].map(([variable, field]) => ({
      comment: docComment({}, { name: field, remark: remarkOn(variable), indent: '\t' }),
      cells: [field, 'string'],
    }));
    const remark = `${fields.size > 0 ? 'gives' : 'is'} the address of a server, for BaseURL.`;
    file.add(
      render('client/server', {
        comment: docComment(server.docs, { name, remark }),
        name,
        variables: fields.size > 0 && names.claim(`ServerVariables${number}`),
        fields: alignedRows(rows),
        url: urlExpression(server, fields, file),
      }),
    );
  });
}

function remarkOn({ default: usual, values }: ServerVariable): string {
  const others = values.filter((value) => value !== usual).map(stringLiteral);
  const choice = others.length > 0 ? ` It may also be ${others.join(', ')}.` : '';
  return `is ${stringLiteral(usual)} if it is left empty.${choice}`;
}

function urlExpression(
  { url, variables }: Server,
  fields: ReadonlyMap<ServerVariable, string>,
  file: GoFile,
): string {
  const pieces = url.split(/(\{[^{}]*\})/).filter(Boolean);
  const terms = pieces.map((piece) => {
    const variable = variables.find(({ name }) => piece === `{${name}}`);
    return variable
      ? `${file.use('cmp')}.Or(v.${fields.get(variable)}, ${stringLiteral(variable.default)})`
      : stringLiteral(piece);
  });
  return terms.join(' + ') || '""';
}
