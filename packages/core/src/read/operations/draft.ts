// Drafts are operations whose schemas are read but have no types yet. Types must wait until every
// schema is known, because a later schema can turn an earlier one into a union of its children.
import type { Place } from '../../base/ir/common.ts';
import type {
  Example,
  FieldEncoding,
  OperationBase,
  Parameter,
  ParameterLocation,
  RequestBody,
  Response,
} from '../../base/ir/operation.ts';
import type { Schema } from '../../base/ir/schema.ts';

export type DraftParameter = Omit<Parameter, 'type' | 'default'>;

export interface DraftContent {
  readonly mediaType: string;
  readonly fullMediaType?: string;
  readonly schema: Schema;
  readonly itemSchema: Schema | undefined;
  readonly fields: readonly FieldEncoding[];
  readonly examples: readonly Example[];
  readonly place: Place;
}

export interface DraftBody extends Omit<RequestBody, 'content'> {
  readonly content: readonly DraftContent[];
}

export interface DraftResponse extends Omit<Response, 'headers' | 'content'> {
  readonly headers: readonly DraftParameter[];
  readonly content: readonly DraftContent[];
}

export interface DraftOperation extends Omit<OperationBase, 'parameters' | 'body' | 'responses'> {
  readonly parameters: Record<ParameterLocation, DraftParameter[]>;
  readonly body: DraftBody | undefined;
  readonly responses: readonly DraftResponse[];
}
