import type { Api, Server } from '@gen/core';
import { docstring, textOf } from '../syntax/docstring.ts';
import { listing, statement } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { PythonModule } from '../syntax/module.ts';
import { claimAll, parameterTable } from '../syntax/names.ts';
import { render } from '../templates.ts';

/** A function for each server of the description, which takes its variables. */
export function serversModule({ servers }: Api): PythonModule {
  const file = new PythonModule('servers.py', "The description's servers, for `base_url`.");
  file.add(...servers.map((server, index) => serverFunction(server, index, file)));
  return file;
}

function serverFunction(
  { url, variables, docs }: Server,
  index: number,
  file: PythonModule,
): string {
  const used = variables.filter(({ name }) => url.includes(`{${name}}`));
  const names = claimAll(used, parameterTable(), 'value');
  const parameters = [...names].map(([{ values, default: usual }, name]) => {
    const listed = [...new Set([...values, usual])].map(stringLiteral).join(', ');
    const type = values.length > 0 ? `${file.use('typing', 'Literal')}[${listed}]` : 'str';
    return `${name}: ${type} = ${stringLiteral(usual)}`;
  });
  const terms = url
    .split(/(\{[^{}]*\})/)
    .filter(Boolean)
    .map(
      (piece) =>
        [...names].find(([{ name }]) => piece === `{${name}}`)?.[1] ?? stringLiteral(piece),
    );
  const opening = `def server_url${index === 0 ? '' : `_${index + 1}`}(`;
  return render('method', {
    head: listing(opening, parameters.length > 0 ? ['*', ...parameters] : [], ') -> str:'),
    docstring: docstring(textOf(docs) || `\`${url}\``, 1),
    call: statement(`return ${terms.join(' + ') || '""'}`, 1),
  });
}
