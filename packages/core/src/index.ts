export { generate, type GenerateRequest, type GenerateResult } from './generate.ts';
export { withOwnAddresses } from './ir/addresses.ts';
export { ownServerUrl, serverPathsOf, type ServerPath } from './ir/server-paths.ts';
export { readApi, type ReadResult } from './read-api.ts';
export type { ReadOptions } from './open.ts';
export type { ReadLimits } from './load/limits.ts';
export {
  inspectApi,
  validateApi,
  type CheckResult,
  type DescriptionNode,
  type Inspection,
  type UnusedComponent,
} from './inspect.ts';
export type { NodeKind } from './walk/structure.ts';
export { readData, type DataFault, type DataFile } from './read-data.ts';
export { diskHost, type Host } from './project/host.ts';
export {
  findProjects,
  inputsOf,
  type FoundProject,
  type ProjectInputs,
} from './project/discover.ts';
export type { NeededPackages } from './project/packages.ts';
export { workspaceFormatter, type Format } from './workspace/formatter.ts';
export { withJson } from './workspace/json.ts';
export type { PackageManager, Workspace } from './workspace/package-manager.ts';
export { workspaceAround } from './workspace/guest.ts';
export { planCopy } from './project/copy.ts';
export { writeChanges } from './project/write.ts';
export type { Change } from './project/plan.ts';

export type { Diagnostic, Position } from './diagnostics/diagnostic.ts';
export { explainFailure, type Failure } from './diagnostics/failure.ts';
export { formatDiagnostics } from './diagnostics/format.ts';

export { gitAttributesFile } from './kit/git-attributes.ts';
export {
  defineTarget,
  GENERATED_NOTICE,
  type NewProject,
  type OutputFile,
  type ProjectInfo,
  type Revision,
  type SharedCode,
  type Target,
  type TargetOutput,
  type UserFiles,
} from './kit/target.ts';
export {
  checkOptions,
  type OptionDefinition,
  type OptionSchema,
  type OptionValues,
} from './kit/options.ts';
export { READING_OPTIONS, SHARED_OPTIONS } from './kit/shared-options.ts';
export { typeMappings, type ImportedType, type TypeMappings } from './kit/type-mappings.ts';
export { templatesIn, type Render } from './kit/templates.ts';
export { camelCase, kebabCase, pascalCase } from './names/casing.ts';
export { closest } from './names/closest.ts';
export { NameTable } from './names/table.ts';

export type * from './ir/api.ts';
export type * from './ir/common.ts';
export type * from './ir/operation.ts';
export type * from './ir/schema.ts';
export type * from './ir/security.ts';
export type * from './ir/type.ts';
export {
  childTypes,
  defaultUrl,
  outcomeOf,
  pathTemplate,
  reachableTypes,
  referencesIn,
  valuesOf,
} from './ir/walk.ts';
export { WARNING_CODES } from './diagnostics/codes.ts';
export { mediaKeyOf, withMediaTypeParameters, withTypedXml } from './ir/media-types.ts';
export { requiredNulls } from './ir/required-nulls.ts';
export { paginationOf, type PagePath, type Pagination } from './pagination/pagination.ts';
