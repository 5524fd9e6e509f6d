export {
  serverModel,
  type ServerGroup,
  type ServerModel,
  type ServerRoute,
  type ServerScheme,
} from './server/model.ts';
export { authenticatorViews, type AuthenticatorView } from './server/security.ts';
export { assembleServer, type Framework } from './server/server.ts';
export { GENERATED_FOLDER, generatedFile, userFile } from './output/files.ts';
export { docComment } from './syntax/comment.ts';
export { Imports } from './syntax/imports.ts';
export { stringLiteral } from './syntax/literal.ts';
