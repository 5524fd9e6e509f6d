import { pathTemplate, type Operation } from '@gen/core';
import type { ClientOperation } from '@gen/runtime/client/operation';
import type { SchemaCollector } from '../data/schema.ts';
import { OperationScope } from '../operations/scope.ts';
import { operationComments } from '../syntax/comment.ts';
import { Imports } from '../syntax/imports.ts';
import { printGlobal } from '../types/printer.ts';
import { callView, successBody, type CallView } from './calls.ts';
import { definitionMembers } from './definition.ts';
import type { ClientGroup, ClientModel } from './model.ts';
import { clientOperationData } from './operation.ts';
import { ownServerOf, rebaseMembers } from './own-server.ts';

export interface MethodView extends CallView {
  readonly operation: Operation;
  /** The whole doc comment. */
  readonly comment: string;
  /** A comment with just the summary and the route. */
  readonly brief: string;
  /** The type of its argument, also where it has nothing to pass. */
  readonly argument: string;
  /** The type of its success's body. */
  readonly successBody: () => string;
  readonly data: ClientOperation;
}

/** What a target needs to write the file of a group. */
export interface GroupView extends ClientGroup {
  readonly imports: Imports;
  readonly methods: readonly MethodView[];
  /** The members of the `ClientDefinition` that its operations need. */
  readonly definition: readonly string[];
  /** A global type, also where a model has taken its name. */
  readonly global: (name: string) => string;
}

/** `declared` are the names that the target adds to the file. */
export function groupView(
  group: ClientGroup,
  model: ClientModel,
  schemas: SchemaCollector | undefined,
  declared: readonly string[],
  ofXml: SchemaCollector | undefined = schemas,
): GroupView {
  const { api, names, catalog, streams } = model;
  const types = group.operations
    .map(({ name }) => names.operation(name))
    .flatMap(({ request, response }) => [request, response]);
  const imports = new Imports([...declared, ...types]);
  const scopes = {
    request: new OperationScope(catalog, 'request', imports, streams),
    response: new OperationScope(catalog, 'response', imports, streams),
  };
  const methods = group.operations.map((operation): MethodView => {
    const call = callView(operation, scopes);
    const { name, method, path, ...data } = clientOperationData(
      operation,
      operation.path,
      catalog,
      schemas,
      undefined,
      ofXml,
    );
    return {
      ...call,
      ...operationComments(operation, `${operation.method} ${pathTemplate(operation.path)}`),
      operation,
      argument: call.hasRequest
        ? call.request
        : imports.type('NoRequest', './runtime/client/result.js'),
      successBody: () => successBody(operation, scopes.response),
      data: { name, method, path, ...ownServerOf(operation, model), ...data },
    };
  });
  const data = methods.map((method) => method.data);
  const mayRound = data.some(({ responses }) =>
    Object.values(responses).some(({ headers = {}, content = {} }) =>
      [...Object.values(headers), ...Object.values(content)].some(({ hasInt64 }) => hasInt64),
    ),
  );
  return {
    ...group,
    imports,
    methods,
    definition: [
      ...(api.servers.length > 0 ? [`baseUrl: ${imports.value('BASE_URL', './api.js')}`] : []),
      ...rebaseMembers(data, model, imports),
      ...definitionMembers(data, model, group.operations, imports),
      ...(schemas
        ? [imports.value('values', './api.js')]
        : mayRound
          ? [`values: ${imports.value('safeIntegers', './runtime/client/safe-integers.js')}`]
          : []),
    ],
    global: (name) => printGlobal(name, catalog),
  };
}
