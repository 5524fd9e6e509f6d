import type { Server } from './api.ts';
import type { Docs, Extensions, Json, Place } from './common.ts';
import type { Schema } from './schema.ts';
import type { SecurityRequirement } from './security.ts';
import type { Type } from './type.ts';

/** What routes, webhooks and callbacks have in common. */
export interface OperationBase {
  /** A camelCase identifier, unique in the API. */
  readonly name: string;
  /** As the author wrote it. */
  readonly operationId?: string;
  /** The `name` of its group. */
  readonly group: string;
  readonly tags: readonly string[];
  /** As on the wire: `GET`. */
  readonly method: string;
  readonly parameters: Readonly<Record<ParameterLocation, readonly Parameter[]>>;
  readonly body?: RequestBody;
  /** Exact statuses in rising order, then ranges, then `default`. Never empty. */
  readonly responses: readonly Response[];
  /** Any one entry is enough. An empty list means no security; an empty entry makes it optional. */
  readonly security: readonly SecurityRequirement[];
  readonly docs: Docs;
  readonly extensions: Extensions;
  readonly place: Place;
}

/** A request that the API serves. */
export interface Operation extends OperationBase {
  readonly path: readonly PathPart[];
  /** Its own, or those of its path. Empty when the API's apply. */
  readonly servers: readonly Server[];
  /** The name of an earlier operation with the same route. Servers leave this one out. */
  readonly shadowedBy?: string;
}

/** A request that the API sends. */
export interface Webhook extends OperationBase {
  readonly trigger:
    | { readonly kind: 'webhook'; readonly name: string }
    | {
        readonly kind: 'callback';
        readonly name: string;
        readonly operation: string;
        readonly url: string;
      };
}

export type PathPart =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'parameter'; readonly name: string };

export type ParameterLocation = 'path' | 'query' | 'querystring' | 'header' | 'cookie';

export type Style =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** How a parameter, a header or a form field becomes text. */
export type Serialization =
  | {
      readonly kind: 'style';
      readonly style: Style;
      readonly explode: boolean;
      readonly allowReserved: boolean;
    }
  | {
      readonly kind: 'content';
      readonly mediaType: string;
      readonly format: 'json' | 'form' | 'text';
    };

/** A parameter, or a response header. */
export interface Parameter {
  /** As on the wire. */
  readonly name: string;
  readonly required: boolean;
  readonly serialization: Serialization;
  readonly allowEmptyValue: boolean;
  readonly type: Type;
  readonly schema: Schema;
  readonly default?: Json;
  /** The default as JSON, where `default` has rounded an integer. */
  readonly exactDefault?: string;
  readonly examples: readonly Example[];
  readonly docs: Docs;
  readonly extensions: Extensions;
  readonly place: Place;
}

export interface RequestBody {
  readonly required: boolean;
  /** Never empty. */
  readonly content: readonly Content[];
  readonly docs: Docs;
  readonly place: Place;
}

export type Status =
  | { readonly kind: 'exact'; readonly code: number }
  | { readonly kind: 'range'; readonly hundreds: number }
  | { readonly kind: 'default' };

export interface Response {
  readonly status: Status;
  readonly headers: readonly Parameter[];
  /** Empty when there is no body. */
  readonly content: readonly Content[];
  readonly docs: Docs;
  readonly place: Place;
}

/** A body in one media type. */
export type Content = ContentBase &
  (
    | { readonly kind: 'json' | 'text' | 'binary' }
    | { readonly kind: 'form' | 'multipart'; readonly fields: readonly FieldEncoding[] }
    /** JSON Lines and its kin. `type` and `schema` describe one item. */
    | { readonly kind: 'lines' }
    /** Server-sent events. `type` and `schema` describe one event's envelope, or only its data. */
    | { readonly kind: 'events'; readonly item: 'envelope' | 'data' }
  );

export interface ContentBase {
  /**
   * In lower case. It may be a range, such as `image/*`. It has parameters only for a target whose
   * option `mediaTypeParameters` is on.
   */
  readonly mediaType: string;
  /** With its parameters, where it has any: `application/json; version=2`. */
  readonly fullMediaType?: string;
  readonly type: Type;
  readonly schema: Schema;
  /**
   * On XML with an object or array schema, whose `kind` is `binary`: the value that the document stands
   * for. A target gets it only with its option `xml` set to `typed`, and then as `type` and `schema` too.
   */
  readonly xml?: { readonly type: Type; readonly schema: Schema };
  readonly examples: readonly Example[];
  readonly place: Place;
}

/** How one field of a form travels, where the description says so. */
export interface FieldEncoding {
  readonly name: string;
  readonly serialization: Serialization;
  /** What its part may be sent as, without parameters. Each may be a range. */
  readonly mediaTypes?: readonly string[];
}

export interface Example {
  readonly name: string;
  readonly value: Json;
}
