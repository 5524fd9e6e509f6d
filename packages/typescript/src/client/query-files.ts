import { NameTable, outcomeOf, type Operation, type OutputFile } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import { functionsFileOf, type FunctionFlavour } from './flavour.ts';
import type { Functions } from './function-names.ts';
import type { MethodView } from './group.ts';
import type { ClientGroup, ClientModel } from './model.ts';

const RUNTIME = './runtime/client/query.js';
const API_KEY = 'apiQueryKey';

/** The names of an operation's factories. */
type Factories =
  | { readonly mutation: string }
  | { readonly key: string; readonly query: string; readonly infinite: string | undefined };

/** The `query` folder. `methods` are by the name of their operation. */
export function queryFiles(
  { api, stem, groups }: ClientModel,
  methods: ReadonlyMap<string, MethodView>,
  functions: Functions,
  flavour: FunctionFlavour,
): OutputFile[] {
  const table = new NameTable([API_KEY]);
  const factoriesOf = ({ operation, method }: MethodView): Factories => {
    const { pages } = functions.of(operation.name);
    if (!isQuery(operation, pages !== undefined))
      return { mutation: table.claim(`${method}MutationOptions`) };
    return {
      key: table.claim(`${method}QueryKey`, `${method}OperationQueryKey`),
      query: table.claim(`${method}QueryOptions`),
      infinite: pages && table.claim(`${method}InfiniteQueryOptions`),
    };
  };
  const planned = groups
    .map((group) => ({
      group,
      calls: group.operations
        .filter((operation) => !isStream(operation))
        .map(({ name }) => methods.get(name) as MethodView)
        .map((method) => ({ method, factories: factoriesOf(method) })),
    }))
    .filter(({ calls }) => calls.length > 0);

  const files = planned.map(({ group, calls }) =>
    groupFile(
      group,
      table.claim(`${group.name}QueryKey`, `${group.name}GroupQueryKey`),
      calls,
      functions,
      flavour,
    ),
  );
  const index = { groups: planned.map(({ group }) => stringLiteral(`./${group.file}.js`)) };
  return [
    generatedFile('query/index.ts', render('query/index', index)),
    generatedFile('query/api.ts', render('query/api', { name: stringLiteral(stem || api.title) })),
    ...files,
  ];
}

/** Whether it only reads. `x-query` says so where its method does not. */
function isQuery({ method, extensions }: Operation, hasPages: boolean): boolean {
  const declared = extensions['x-query'];
  if (typeof declared === 'boolean') return declared;
  return hasPages || ['GET', 'HEAD', 'QUERY'].includes(method);
}

/** Its items can be read only once, which is no use to a cache. */
function isStream(operation: Operation): boolean {
  const contents = operation.responses
    .filter((response) => outcomeOf(response, operation) !== 'failure')
    .flatMap(({ content }) => content);
  return contents.length > 0 && contents.every(({ kind }) => kind === 'events' || kind === 'lines');
}

function groupFile(
  group: ClientGroup,
  groupKey: string,
  calls: readonly { method: MethodView; factories: Factories }[],
  functions: Functions,
  flavour: FunctionFlavour,
): OutputFile {
  const declared = calls.flatMap(({ factories }) => Object.values(factories));
  const imports = new Imports(
    [groupKey, ...declared.filter((name) => name !== undefined)],
    '../',
    'query',
  );
  const from = `./${group.file}.js`;
  const type = (name: string): string => imports.type(name, RUNTIME);
  const value = (name: string): string => imports.value(name, RUNTIME);
  const operations = calls.map(({ method, factories }) => {
    const { name, pages } = functions.of(method.operation.name);
    const promising = imports.value('promising', flavour.runtime);
    const common = {
      ...factories,
      comment: method.brief,
      name: stringLiteral(method.method),
      needsRequest: method.needsRequest,
      request: method.hasRequest
        ? imports.type(method.request, from)
        : imports.type('NoRequest', './runtime/client/result.js'),
      result:
        imports.type(method.response, from) +
        (flavour.response ? `, ${imports.type(...flavour.response)}` : ''),
      send: `${promising}(${imports.value(name, `./${functionsFileOf(group, flavour)}.js`)}, ${flavour.parameter}, options)`,
      keyOf: value('keyOf'),
    };
    if ('mutation' in factories)
      return { ...common, type: type('MutationOptions'), make: value('mutationOptions') };
    return {
      ...common,
      type: type('QueryOptions'),
      make: value('queryOptions'),
      filter: type('RequestFilter'),
      skippable: type('Skippable'),
      pages: pages && {
        type: type('InfiniteQueryOptions'),
        make: value('infiniteQueryOptions'),
        paging: valueLiteral(pages.paging),
      },
    };
  });
  const view = {
    imports,
    operations,
    groupKey,
    group: stringLiteral(group.name),
    apiKey: imports.value(API_KEY, './query/api.js'),
    key: type('QueryKey'),
    connection: `${flavour.parameter}: ${imports.type(...flavour.connection)}`,
    options: imports.type(...flavour.options),
  };
  return generatedFile(`query/${group.file}.ts`, render('query/group', view));
}
