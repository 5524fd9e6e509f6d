import type { Docs, Extensions } from './common.ts';
import type { Operation, Webhook } from './operation.ts';
import type { Schema } from './schema.ts';
import type { SecurityScheme } from './security.ts';
import type { NamedType } from './type.ts';

/** A whole description, as read-only data that survives `JSON.stringify`. */
export interface Api {
  readonly title: string;
  readonly version: string;
  readonly docs: Docs;
  readonly servers: readonly Server[];
  /** The path of the first server: `/v1`, or empty. It never ends in a slash. */
  readonly basePath: string;
  readonly groups: readonly Group[];
  readonly operations: readonly Operation[];
  /** Webhooks and callbacks. */
  readonly webhooks: readonly Webhook[];
  readonly securitySchemes: readonly SecurityScheme[];
  readonly types: readonly NamedType[];
  /** What `$ref`s in validation schemas lead to. Each key is also the id of a named type. */
  readonly schemas: Readonly<Record<string, Schema>>;
  readonly extensions: Extensions;
}

export interface Group {
  /** A camelCase identifier, unique among the API's groups. */
  readonly name: string;
  readonly docs: Docs;
}

export interface Server {
  /** May hold `{variables}`. */
  readonly url: string;
  readonly variables: readonly ServerVariable[];
  readonly docs: Docs;
}

export interface ServerVariable {
  readonly name: string;
  readonly default: string;
  /** Empty when any value will do. */
  readonly values: readonly string[];
}
