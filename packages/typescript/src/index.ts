import type { Target } from '@gen/core';
import { models } from './models/target.ts';

/** By generator name, which is how `gen typescript:models` finds one. */
export const targets: { readonly models: Target } = { models };

export {
  serverModel,
  type ServerGroup,
  type ServerModel,
  type ServerRoute,
  type ServerScheme,
  type ServerSettings,
} from './server/model.ts';
export { authenticatorViews, type AuthenticatorView } from './server/security.ts';
export { assembleServer, type Framework } from './server/server.ts';
export { type Scaffold } from './stubs/scaffold.ts';
export { GENERATED_FOLDER, generatedFile, userFile } from './output/files.ts';
export { docComment } from './syntax/comment.ts';
export { Imports } from './syntax/imports.ts';
export { stringLiteral } from './syntax/literal.ts';
export { addToDecorator, type DecoratorItem } from './stubs/decorator.ts';
export type { Mount } from './stubs/mounted.ts';
export { renderStubs } from './stubs/render.ts';
export { declaredInterface, takesRequest } from './server/stubs.ts';
export { portsOf, tableCall } from './server/storage.ts';
export { plainScaffold } from './server/plain-scaffold.ts';
export { EXPRESS_DIALECT, routePattern, type RouteDialect } from './server/route-pattern.ts';
export { featureWiring } from './service/features.ts';
export { hexagonalWiring } from './server/hexagonal.ts';
export { scaffoldOf, type ScaffoldParts } from './server/project.ts';
export { withServiceDefaults, type ServiceSettings } from './service/settings.ts';
export {
  clientModel,
  wantsFunctions,
  type ClientGroup,
  type ClientModel,
  type ClientSettings,
} from './client/model.ts';
export { assembleClient } from './client/client.ts';
export type { ClientFlavour, FunctionFlavour } from './client/flavour.ts';
export type { GroupView, MethodView } from './client/group.ts';
export { sharedTemplates } from './output/templates.ts';
export { suggestForLibrary, suggestForServer, suggestForService } from './host/suggest.ts';
