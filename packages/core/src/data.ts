// What targets in several languages share: the catalogue of types, and an API as the data that a runtime reads.
export { TypeCatalog } from './write/data/catalog.ts';
export {
  contentData,
  contentKind,
  contentsData,
  encodingData,
  operationData,
  pathData,
  schemeData,
  securityData,
  statusKey,
  type DataNames,
  type MoreData,
} from './write/data/operation.ts';
export { takesNull } from './base/ir/required-nulls.ts';
export { plainestJsonFirst, preferringJson } from './write/data/preferring-json.ts';
export { asReceiver } from './write/data/receiver.ts';
export { idOf, isWorthShowing, onlyMarks, SchemaCollector } from './write/data/schema.ts';
export { seedsOf } from './write/data/seeds.ts';
export {
  firstServerData,
  ownServerData,
  serverPathsData,
  variablesOf,
} from './write/data/server-paths.ts';
export {
  checkServing,
  invalidOption,
  streamsUploads,
  type ServingOptions,
} from './write/data/serving.ts';
export { statusName } from './write/data/status-names.ts';
export { stringifyJson } from '@gen/runtime/json';
