export { generate } from './write/generate/generate.ts';
export { type GenerateRequest, type GenerateResult } from './write/generate/request.ts';
export { withOwnAddresses } from './base/ir/addresses.ts';
export { ownServerUrl, serverPathsOf, type ServerPath } from './base/ir/server-paths.ts';
export { type ReadResult } from './read/interpret/read-ir.ts';
export { readApi } from './check/verdict/read-api.ts';
export type { ReadOptions } from './read/open/open.ts';
export type { DocumentSource, MadeDocument } from './read/load/document-source.ts';
export type { ApiDocument } from './read/load/given-document.ts';
export { printDocument } from './write/print/document.ts';
export type { ReadLimits } from './read/parse/limits.ts';
export {
  inspectApi,
  validateApi,
  type CheckResult,
  type DescriptionNode,
  type Inspection,
  type UnusedComponent,
} from './check/verdict/inspect.ts';
export type { NodeKind } from './read/walk/structure.ts';
export { readData, type DataFault, type DataFile } from './read/parse/data-file.ts';
export { diskHost, type Host } from './base/files/host.ts';
export {
  findProjects,
  inputsOf,
  type FoundProject,
  type ProjectInputs,
} from './write/project/discover.ts';
export type { NeededPackages } from './write/plan/packages.ts';
export { workspaceFormatter, type Format } from './write/workspace/formatter.ts';
export { withJson } from './write/workspace/json.ts';
export type { PackageManager, Workspace } from './write/workspace/package-manager.ts';
export { workspaceAround } from './write/workspace/site.ts';
export { planCopy } from './write/plan/copy.ts';
export { writeChanges } from './write/disk/write.ts';
export type { Change } from './base/files/change.ts';

export type { Diagnostic, Position } from './base/diagnostics/diagnostic.ts';
export { explainFailure, type Failure } from './base/diagnostics/failure.ts';
export { formatDiagnostics } from './base/diagnostics/format.ts';

export { gitAttributesFile } from './write/kit/git-attributes.ts';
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
} from './write/kit/target.ts';
export {
  checkOptions,
  type OptionDefinition,
  type OptionSchema,
  type OptionValues,
} from './write/kit/options.ts';
export { READING_OPTIONS, SHARED_OPTIONS } from './write/kit/shared-options.ts';
export { typeMappings, type ImportedType, type TypeMappings } from './write/kit/type-mappings.ts';
export { templatesIn, type Render } from './write/kit/templates.ts';
export { camelCase, kebabCase, pascalCase } from './base/names/casing.ts';
export { closest } from './base/names/closest.ts';
export { NameTable } from './base/names/table.ts';

export type * from './base/ir/api.ts';
export type * from './base/ir/common.ts';
export type * from './base/ir/declared-code.ts';
export type * from './base/ir/operation.ts';
export type * from './base/ir/schema.ts';
export type * from './base/ir/security.ts';
export type * from './base/ir/type.ts';
export {
  childTypes,
  defaultUrl,
  outcomeOf,
  pathTemplate,
  reachableTypes,
  referencesIn,
  valuesOf,
} from './base/ir/walk.ts';
export { WARNING_CODES } from './base/diagnostics/codes.ts';
export { mediaKeyOf, withMediaTypeParameters, withTypedXml } from './base/ir/media-types.ts';
export { requiredNulls } from './base/ir/required-nulls.ts';
export { paginationOf, type PagePath, type Pagination } from './write/pagination/pagination.ts';
