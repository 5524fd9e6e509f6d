import { isDeepStrictEqual } from 'node:util';
import type { OutputFile } from '@gen/core';
import { PLAIN_JSON, type ClientOperation } from '@gen/runtime/client/operation';
import { laidOut } from '../link/statements.ts';
import { generatedFile } from '../output/files.ts';
import { formatCode, formatFile } from '../output/format.ts';
import { render } from '../output/templates.ts';
import type { Imports } from '../syntax/imports.ts';
import { Code, objectBody, valueLiteral, valueMember, valueStatement } from '../syntax/value.ts';
import { functionsFileOf, type ClientFlavour, type FunctionFlavour } from './flavour.ts';
import { exportsOf, type Functions } from './function-names.ts';
import { groupView, type GroupContext, type GroupParts, type MethodView } from './group.ts';
import type { ClientGroup } from './model.ts';

const PAGES = './runtime/client/pages.js';

/** The files of a group: its types, its client or service, its operations as data, and a function for each. */
export function groupFiles(
  group: ClientGroup,
  context: GroupContext,
  functions: Functions | undefined,
): { methods: readonly MethodView[]; files: Promise<OutputFile[]> } {
  const { flavour } = context;
  const declared = group.operations
    .flatMap(({ name }) => functions?.of(name) ?? [])
    .flatMap((one) => [...exportsOf(one), one.data]);
  const view = groupView(group, context, declared);
  const { imports, dataImports, methods, carriers } = view;
  const apart =
    flavour.functions && dataImports !== imports
      ? functionsFileOf(group, flavour.functions)
      : undefined;

  const data = operationsCode(view, flavour, functions);
  const tail = functions && flavour.functions && functionsCode(view, functions, flavour.functions);
  const shared = ['operations', ...(carriers.length > 0 ? ['securitySchemes'] : [])];
  if (apart) for (const name of shared) imports.value(name, `./${apart}.js`);
  const code = flavour.groupCode(view);
  const head = generatedFile(`${view.file}.ts`, render('client/group', { ...view, code }));

  async function assemble(): Promise<OutputFile[]> {
    const [file, functionCode] = await Promise.all([
      formatFile(head),
      tail && formatCode(head.path, tail),
    ]);
    const rest = data + (functionCode ? `\n${functionCode}` : '');
    if (!apart) return [{ ...file, content: file.content + rest }];
    const whole = `${laidOut(dataImports)}${rest}\nexport { ${shared.join(', ')} };\n`;
    return [file, generatedFile(`${apart}.ts`, whole)];
  }
  return { methods, files: assemble() };
}

/** Data is laid out as it is written, and needs no formatter. With functions, each operation is a constant. */
function operationsCode(
  view: GroupParts,
  flavour: ClientFlavour,
  functions: Functions | undefined,
): string {
  const imports = view.dataImports;
  const constants: string[] = [];
  const members = view.methods.map((method) => {
    const responses = briefResponses(method.data, imports);
    const data = { ...method.data, responses, ...flavour.operationData?.(method) };
    if (!functions || !flavour.functions) return valueMember(method.method, data);
    const name = functions.of(method.operation.name).data;
    const head = `const ${name}: ${imports.type(...flavour.functions.operation)}`;
    constants.push(`\n${valueStatement(head, data)}`);
    return valueMember(method.method, new Code(name));
  });
  const type = flavour.operationsType({ ...view, imports });
  return constants.join('') + render('client/operations', { type, body: objectBody(members) });
}

/** `default` is left as it is, since the runtime knows it by its identity. */
function briefResponses({ responses }: ClientOperation, imports: Imports): object {
  return Object.fromEntries(
    Object.entries(responses).map(([status, response]) => [
      status,
      status !== 'default' && isDeepStrictEqual(response, PLAIN_JSON)
        ? new Code(imports.value('PLAIN_JSON', './runtime/client/operation.js'))
        : response,
    ]),
  );
}

function functionsCode(
  { file, imports: ofGroup, dataImports: imports, methods, carriers, definitionOf }: GroupParts,
  functions: Functions,
  flavour: FunctionFlavour,
): string {
  const hasPages = methods.some(({ operation }) => functions.of(operation.name).pages);
  const typeOf = (name: string): string =>
    imports === ofGroup ? name : imports.type(name, `./${file}.js`);
  const definitions = methods.map((method) => {
    const members = definitionOf(method);
    return members.length > 0 ? `() => ({ ${members.join(', ')} })` : '';
  });
  const usual = mostRepeated(definitions.filter(Boolean));
  return render('client/functions', {
    carriers,
    usual,
    parameter: flavour.parameter,
    connection: imports.type(...flavour.connection),
    type: imports.type('Callable', flavour.runtime),
    callable: imports.value('callable', flavour.runtime),
    ...(hasPages && {
      options: imports.type(...flavour.options),
      pagesType: imports.type('Pages', PAGES),
      pagesOf: imports.value('pagesOf', PAGES),
      promising: imports.value('promising', flavour.runtime),
    }),
    functions: methods.map((method, index) => {
      const { pages, ...names } = functions.of(method.operation.name);
      return {
        ...method,
        ...names,
        argument: method.hasRequest
          ? typeOf(method.request)
          : imports.type('NoRequest', './runtime/client/result.js'),
        response: typeOf(method.response),
        definition: definitions[index] === usual ? 'usualDefinition' : definitions[index],
        pages: pages && { name: pages.name, paging: valueLiteral(pages.paging) },
      };
    }),
  });
}

/** Nothing, where each is there only once. */
function mostRepeated(texts: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].filter(([, count]) => count > 1).sort(([, a], [, b]) => b - a)[0]?.[0];
}
