import { pathTemplate, type Operation } from '@gen/core';
import type { SchemaCollector } from '@gen/core/data';
import type { PythonGroup, PythonModel } from '../model.ts';
import { docstring, textOf } from '../syntax/docstring.ts';
import { INDENT, listing, statement } from '../syntax/layout.ts';
import { PythonModule } from '../syntax/module.ts';
import { render } from '../templates.ts';
import { describeOperation } from './descriptor.ts';
import { Signatures, type Argument } from './signature.ts';
import type { Statuses } from './statuses.ts';
import { declareHeaders } from './values.ts';

/** What the groups gather for modules of their own. */
export interface Gathered {
  readonly statuses: Statuses;
  readonly xmlSchemas: SchemaCollector;
}

interface Method {
  readonly name: string;
  readonly gives: string;
  /** The runtime's method that does the work. */
  readonly via: 'send' | 'body' | 'result' | 'pages';
  readonly text: string;
}

/** A group's four classes, and then the descriptions of its operations. */
export function groupModule(
  model: PythonModel,
  group: PythonGroup,
  gathered: Gathered,
): PythonModule {
  const { catalog } = model;
  const file = new PythonModule(`groups/${group.module}.py`);
  const operations = group.operations.map((one) => ({
    ...one,
    headers: declareHeaders(one.operation, catalog),
  }));
  const hidesList = operations.some(({ method }) => method === 'list');
  for (const prefix of ['', 'Async']) {
    const isAsync = prefix !== '';
    const signatures = new Signatures(catalog, file, isAsync, hidesList);
    const [plainClass, rawClass] = [prefix + group.className, `${prefix}Raw${group.className}`];
    const plain: string[] = [];
    const raw: string[] = [];
    for (const { operation, method: name, constant, pages, headers } of operations) {
      const { own, passed } = signatures.takes(operation);
      // Without a category, it is for editors and type checkers, and a call warns of nothing.
      const mark = operation.docs.deprecated
        ? `${INDENT}@${file.use('typing_extensions', 'deprecated')}("The API has deprecated this operation.", category=None)\n`
        : '';
      const code = (method: Method): string =>
        mark + methodCode(method, own, [constant, ...passed], isAsync);
      const gives = signatures.gives(operation);
      const via = gives === 'None' ? 'send' : 'body';
      plain.push(code({ name, gives, via, text: documentation(operation, own) }));
      if (pages) {
        const iterator = file.use('collections.abc', `${prefix}Iterator`);
        const text = `Each page of \`${name}\`, asked for as the loop gets to it.`;
        plain.push(
          code({ name: pages.method, gives: `${iterator}[${gives}]`, via: 'pages', text }),
        );
      }
      const results = signatures.results(operation, gathered.statuses, headers);
      raw.push(code({ name, gives: results, via: 'result', text: routeOf(operation) }));
    }
    const base = file.use('._runtime.calling.transport', `${prefix}Group`);
    file.use('functools', 'cached_property');
    file.add(
      render('group', {
        plainHead: statement(`class ${plainClass}(${base}):`),
        docstring: docstring(textOf(group.docs), 1),
        rawProperty: listing('def raw(', ['self'], `) -> ${rawClass}:`, 1),
        rawValue: statement(`return ${rawClass}(self._transport)`, 2),
        plain,
        rawHead: statement(`class ${rawClass}(${base}):`),
        raw,
      }),
    );
  }
  const { xmlSchemas } = gathered;
  const descriptions = operations.map((one) =>
    describeOperation(one, { model, file, xmlSchemas, headers: one.headers }),
  );
  file.add(descriptions.join('\n\n'));
  return file;
}

function methodCode(
  { name, gives, via, text }: Method,
  own: readonly Argument[],
  passed: readonly string[],
  isAsync: boolean,
): string {
  const codes = (isPositional: boolean): string[] =>
    own.filter((one) => one.isPositional === isPositional).map(({ code }) => code);
  const awaits = isAsync && via !== 'pages';
  const opening = `${awaits ? 'async ' : ''}def ${name}(`;
  const call = `${via === 'send' ? '' : 'return '}${awaits ? 'await ' : ''}self._transport.${via}(`;
  return render('method', {
    head: listing(opening, ['self', ...codes(true), '*', ...codes(false)], `) -> ${gives}:`, 1),
    docstring: docstring(text, 2),
    call: listing(call, passed, ')', 2),
  });
}

function routeOf({ method, path }: Operation): string {
  return `\`${method} ${pathTemplate(path)}\``;
}

function documentation(operation: Operation, own: readonly Argument[]): string {
  const described = own
    .filter(({ text }) => text !== '')
    .map(
      ({ name, text }) => `${INDENT}${name}: ${text.replace(/\s*\n\s*/g, `\n${INDENT.repeat(2)}`)}`,
    );
  const list = described.length > 0 && ['Args:', ...described].join('\n');
  return [textOf(operation.docs), routeOf(operation), list].filter(Boolean).join('\n\n');
}
