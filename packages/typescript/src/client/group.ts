import { pathTemplate, type Operation, type Schema } from '@gen/core';
import type { MoreData, SchemaCollector } from '@gen/core/data';
import type { ClientOperation } from '@gen/runtime/client/operation';
import { datesData, useDates } from '../data/dates.ts';
import type { PlaceCollector } from '../data/places.ts';
import type { SecretFinder } from '../data/secrets.ts';
import { OperationScope } from '../operations/scope.ts';
import { operationComments } from '../syntax/comment.ts';
import { Imports } from '../syntax/imports.ts';
import { printGlobal } from '../types/printer.ts';
import { callView, successBody, type CallView } from './calls.ts';
import { carrierMembers, definitionMembers } from './definition.ts';
import type { ClientFlavour } from './flavour.ts';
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

/** A group, with the means to write a function for each of its operations. */
export interface GroupParts extends GroupView {
  /** Of the file with the operations' data and functions, which may be the group's own. */
  readonly dataImports: Imports;
  /** The members of `securitySchemes`, where it is a constant of the file. */
  readonly carriers: readonly string[];
  readonly definitionOf: (method: MethodView) => string[];
}

/** What all groups of a client are written with. */
export interface GroupContext {
  readonly model: ClientModel;
  readonly flavour: ClientFlavour;
  readonly schemas: SchemaCollector;
  /** Whether `api.ts` has `values`, which read responses by their schemas. */
  readonly hasValues: boolean;
  readonly places: PlaceCollector;
  readonly secrets: SecretFinder | undefined;
  readonly hasFunctions: boolean;
}

/** `ofFunctions` are the names that the operations' functions and their data take. */
export function groupView(
  group: ClientGroup,
  context: GroupContext,
  ofFunctions: readonly string[],
): GroupParts {
  const { model, schemas, hasValues, hasFunctions } = context;
  const { names, catalog, streams } = model;
  const types = group.operations
    .map(({ name }) => names.operation(name))
    .flatMap(({ request, response }) => [request, response]);
  const imports = new Imports([...context.flavour.declares(group), ...ofFunctions, ...types]);
  const isApart = hasFunctions && context.flavour.functions?.isApart === true;
  const dataImports = isApart ? new Imports(ofFunctions) : imports;
  const scopes = {
    request: new OperationScope(catalog, 'request', imports, streams),
    response: new OperationScope(catalog, 'response', imports, streams),
  };
  const parts = {
    received: hasValues ? schemas : undefined,
    ofXml: schemas,
    more: placesData(context, dataImports),
    isSecret: ({ schema }: { schema: Schema }) => context.secrets?.holdsSecret(schema) === true,
  };
  const methods = group.operations.map((operation): MethodView => {
    const call = callView(operation, scopes);
    const { name, method, path, ...data } = clientOperationData(
      operation,
      operation.path,
      catalog,
      parts,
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
  const carriers = carrierMembers(data, model, dataImports, hasFunctions ? '/* @__PURE__ */ ' : '');
  const schemes = hasFunctions ? 'securitySchemes' : `securitySchemes: { ${carriers.join(', ')} }`;
  const definitionOf = (some: readonly MethodView[], into: Imports): string[] =>
    definition(some, carriers.length > 0 ? schemes : undefined, context, into);
  return {
    ...group,
    imports,
    methods,
    dataImports,
    carriers,
    definition: definitionOf(methods, imports),
    definitionOf: (method) => definitionOf([method], dataImports),
    global: (name) => printGlobal(name, catalog),
  };
}

function placesData({ model, places, secrets }: GroupContext, imports: Imports): MoreData {
  const refer = places.referFrom(imports);
  return (value, direction) => {
    // A log shows neither a stream nor bytes, and reads only the JSON and the text of a response.
    const isLogged =
      'kind' in value &&
      (value.kind === 'json' ||
        value.kind === 'text' ||
        (direction === 'request' && ('fields' in value || value.xml !== undefined)));
    return {
      ...datesData(value.type, model.catalog, refer),
      ...(isLogged && secrets?.data(value.schema, refer)),
    };
  };
}

function definition(
  methods: readonly MethodView[],
  schemes: string | undefined,
  { model, flavour, hasValues }: GroupContext,
  imports: Imports,
): string[] {
  const data = methods.map((method) => method.data);
  const described = methods.map(({ operation }) => operation);
  const received = data
    .flatMap(({ responses }) => Object.values(responses))
    .flatMap(({ headers = {}, content = {} }) => [
      ...Object.values(headers),
      ...Object.values(content),
    ]);
  const plain = hasValues
    ? imports.value('values', './api.js')
    : received.some(({ hasInt64 }) => hasInt64)
      ? imports.value('safeIntegers', './runtime/client/safe-integers.js')
      : '';
  const values = useDates(described, model.catalog)
    ? `${imports.value('withDates', './runtime/client/dates.js')}(${plain})`
    : plain;
  return [
    ...(model.api.servers.length > 0 ? [`baseUrl: ${imports.value('BASE_URL', './api.js')}`] : []),
    ...rebaseMembers(data, model, imports),
    ...(schemes && data.some(({ security }) => security) ? [schemes] : []),
    ...definitionMembers(data, model, described, imports),
    ...(flavour.definition?.(data, imports) ?? []),
    ...(values ? [values === 'values' ? values : `values: ${values}`] : []),
  ];
}
