export { DescriptionError } from './source.ts';
export {
  createFactory,
  type Factory,
  type FactoryOptions,
  type OperationInfo,
  type SampleOptions,
  type SampleRequest,
  type SampleResponse,
  type Selector,
} from './factory.ts';
export { createMockServer, type MockOptions, type MockServer } from './server.ts';
