import type { DocumentContext } from '../fields/context.ts';
import type { SchemaReader } from '../schema/reader.ts';
import type { DraftParameter, DraftResponse } from './draft.ts';

export interface ReadContext extends DocumentContext {
  readonly schemas: SchemaReader;
  /** Components that were read before. A large API uses the same few thousands of times. */
  readonly shared: {
    readonly parameters: Map<unknown, DraftParameter>;
    readonly responses: Map<unknown, Omit<DraftResponse, 'status'>>;
  };
}
