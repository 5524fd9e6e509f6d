/** A schema, and the JSON texts to send as bodies to a server that was generated from it. */
export interface Trial {
  readonly openapi: string;
  readonly schema: unknown;
  readonly bodies: readonly string[];
}

/** For each trial, the status that each body gets. Nothing, where Gen refuses the schema. */
export type Judge = (trials: readonly Trial[]) => Promise<(readonly number[] | undefined)[]>;

/** An operation that takes the schema in `file`. In a file of its own, a schema is what its `#` refers to. */
export function operationOn(file: string, operationId: string): object {
  const content = { 'application/json': { schema: { $ref: file } } };
  return { operationId, requestBody: { required: true, content }, responses: { 204: {} } };
}
