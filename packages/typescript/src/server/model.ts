import {
  pascalCase,
  pathTemplate,
  withOwnAddresses,
  type Api,
  type DeclaredMethod,
  type Operation,
  type ProjectInfo,
  type SecurityScheme,
} from '@gen/core';
import { asReceiver, streamsUploads } from '@gen/core/data';
import { isMemberName, Names, type OperationNames } from '../names.ts';
import { groupBy } from '../operations/scope.ts';
import type { OutputSettings } from '../output/settings.ts';
import type { ServiceSettings } from '../service/settings.ts';
import { docComment, operationComments } from '../syntax/comment.ts';
import { tablesOf, type TableOperation, type Tables } from '../tables/read.ts';
import { tableSettings } from '../tables/settings.ts';
import { Catalog } from '../types/catalog.ts';
import { declaredSettings } from '../types/declared.ts';
import type { ModelSettings } from '../types/imported.ts';

/** The options that every server target has. */
export interface ServerSettings extends ModelSettings, OutputSettings, ServiceSettings {
  readonly scaffold: boolean;
  /** Whether a server in an existing app gets the stubs of a whole project. */
  readonly stubs?: boolean;
  /** Where those go, as a path from the project. */
  readonly stubsFolder?: string;
  /** On unless it is `false`. */
  readonly mock?: boolean;
  readonly testing: boolean;
  /** Whether each model and request body gets a Standard Schema. */
  readonly schemas?: boolean;
  /** The ids or names of the operations whose multipart files arrive as streams. */
  readonly streamUploads?: readonly string[];
  /** Whether a compressed body of bytes is inflated before its handler gets it. */
  readonly inflateRawBodies?: boolean;
  readonly webhooks: 'send' | 'receive' | 'none';
  /** Whether operations are under the paths of their own servers, and variables take each value. */
  readonly serverPaths?: boolean;
}

/** An API with its TypeScript names, as every server target sees it. */
export interface ServerModel {
  readonly api: Api;
  readonly settings: ServerSettings;
  readonly names: Names;
  readonly catalog: Catalog;
  readonly groups: readonly ServerGroup[];
  /** The schemes that a route asks for and that can have an authenticator. */
  readonly schemes: readonly ServerScheme[];
  /** Present where the description was made from a database. */
  readonly tables: Tables | undefined;
  /** A file of the project, as it is before this run. */
  readonly read: (path: string) => string | undefined;
  /** The name of the project's folder. */
  readonly name: string;
}

export interface ServerGroup {
  /** In camelCase. */
  readonly name: string;
  /** In PascalCase, to start the names of its classes. */
  readonly stem: string;
  /** Without an ending. */
  readonly file: string;
  /** The name of its handler interface. */
  readonly handlers: string;
  readonly comment: string;
  readonly routes: readonly ServerRoute[];
  /** The user's own interface, where that has exactly these routes. */
  readonly declared: DeclaredMethod['owner'] | undefined;
}

export interface ServerRoute extends OperationNames {
  readonly operation: Operation;
  /** The name of its handler. It is `method`, unless the user's own interface has another. */
  readonly member: string;
  /** The method of the user's own interface that the handler implements. */
  readonly declared: DeclaredMethod | undefined;
  /** Whether the handler gives a promise, as all do but some of the user's own. */
  readonly isAsync: boolean;
  /** What follows the name of the response's type, to say what the handler gives. */
  readonly given: '' | "['body']";
  readonly streamsUploads: boolean;
  /** Present where its handler is written already, and reads a table. */
  readonly table: TableOperation | undefined;
  /** The whole doc comment. */
  readonly comment: string;
  /** A comment with just the summary and the route. */
  readonly brief: string;
  /** A comment with just the summary. */
  readonly summary: string;
}

export interface ServerScheme {
  readonly name: string;
  readonly comment: string;
  /** The name of its credential's type. */
  readonly credential: 'ApiKeyCredential' | 'BasicCredential' | 'TokenCredential' | 'Credential';
  /** Whether its authenticator returns a `Grant`, with the token's scopes. */
  readonly grantsScopes: boolean;
}

/** With `project`, a server that is made from TypeScript implements the interfaces that are written there. */
export function serverModel(
  described: Api,
  given: ServerSettings,
  project?: ProjectInfo,
): ServerModel {
  const code = project?.code?.language === 'typescript' ? project.code : undefined;
  const tables = given.webhooks === 'receive' ? undefined : tablesOf(described, project);
  const settings = {
    ...given,
    ...(code && declaredSettings(described, code)),
    ...(tables && tableSettings(tables)),
  };
  const api =
    settings.webhooks === 'receive'
      ? asReceiver(described)
      : settings.serverPaths
        ? withOwnAddresses(described)
        : described;
  const names = new Names(api);
  const served = api.operations.filter(({ shadowedBy }) => shadowedBy === undefined);
  const byGroup = groupBy(served, ({ group }) => group);
  const groups = api.groups
    .filter(({ name }) => byGroup.has(name))
    .map(({ name, docs }): ServerGroup => {
      const stem = pascalCase(name);
      const operations = byGroup.get(name) ?? [];
      // The handlers of the hexagonal layout are adapters, which the user's interface does not describe.
      const methods = methodsOf(
        operations,
        settings.layout === 'hexagonal' ? undefined : code,
        settings,
      );
      const routes = operations.map((operation, index): ServerRoute => ({
        ...names.operation(operation.name),
        ...operationComments(operation, `${operation.method} ${pathTemplate(operation.path)}`),
        operation,
        member: methods[index]?.name ?? names.operation(operation.name).method,
        declared: methods[index],
        isAsync: methods[index]?.isAsync ?? true,
        given: methods[index]?.plainStatus ? "['body']" : '',
        streamsUploads: streamsUploads(operation, settings),
        table: tables?.operations.get(operation.name),
      }));
      const owner = methods[0]?.owner;
      const isWhole =
        owner?.members === routes.length && methods.every((one) => one?.owner.name === owner.name);
      return {
        name,
        stem,
        file: names.file(name),
        handlers: names.exported.claim(`${stem}Handlers`, `${stem}ApiHandlers`),
        comment: docComment(docs, { name }),
        routes,
        declared: isWhole ? owner : undefined,
      };
    });
  const asked = new Set(
    served.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)),
  );
  const schemes = api.securitySchemes
    .filter(({ name, kind }) => asked.has(name) && kind !== 'undeclared')
    .map((scheme) => schemeOf(scheme, names));
  return {
    api,
    settings,
    names,
    catalog: new Catalog(api, names, settings, code),
    groups,
    schemes,
    tables,
    read: (path) => project?.read?.(path),
    name: project?.name ?? 'api',
  };
}

/**
 * A method whose name is no identifier, or is that of another in its group, gets a generated handler.
 * So does one whose uploads are streamed, since it gets no `File`.
 */
function methodsOf(
  operations: readonly Operation[],
  code: ProjectInfo['code'],
  settings: ServerSettings,
): (DeclaredMethod | undefined)[] {
  const methods = operations.map((one) =>
    streamsUploads(one, settings) ? undefined : code?.methodAt(one.place),
  );
  const names = operations.map(({ name }, index) => methods[index]?.name ?? name);
  return methods.map((method, index) =>
    method && isMemberName(method.name) && names.indexOf(method.name) === index
      ? method
      : undefined,
  );
}

function schemeOf(scheme: SecurityScheme, names: Names): ServerScheme {
  const grantsScopes = scheme.kind === 'oauth2' || scheme.kind === 'openIdConnect';
  const [credential, remark]: [ServerScheme['credential'], string] =
    scheme.kind === 'apiKey'
      ? [
          'ApiKeyCredential',
          `The key in the ${scheme.in === 'query' ? 'query parameter' : scheme.in} \`${scheme.parameter}\`.`,
        ]
      : scheme.kind === 'http'
        ? [
            scheme.scheme === 'basic' ? 'BasicCredential' : 'TokenCredential',
            `\`Authorization: ${pascalCase(scheme.scheme)} …\``,
          ]
        : grantsScopes
          ? ['TokenCredential', 'An access token. Return its scopes too: a missing one is a 403.']
          : ['Credential', "Mutual TLS: read the client's certificate from the context."];
  return {
    name: names.scheme(scheme.name),
    comment: docComment(scheme.docs, { remark }),
    credential,
    grantsScopes,
  };
}
