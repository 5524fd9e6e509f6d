import type { Json } from './common.ts';

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

type ExactKeyword =
  | 'minimum'
  | 'maximum'
  | 'exclusiveMinimum'
  | 'exclusiveMaximum'
  | 'multipleOf'
  | 'enum'
  | 'const'
  | 'default'
  | 'examples';

/** Limits on a value that its type does not express. */
export interface Constraints {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Always valid with the `u` flag. */
  readonly pattern?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly minProperties?: number;
  readonly maxProperties?: number;
}

/**
 * JSON Schema 2020-12, whatever the description's version. `true` is written `{}`, and `false`
 * is written `{ not: {} }`. No schema applies itself to the same value in a loop.
 */
export interface Schema extends Constraints {
  /** `#/$defs/ID`, where `ID` is a key of `Api.schemas`. */
  readonly $ref?: string;
  readonly type?: JsonType | readonly JsonType[];
  /** `binary` marks a file, however the description spelled that. */
  readonly format?: string;
  readonly enum?: readonly Json[];
  readonly const?: Json;

  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly unevaluatedProperties?: Schema;
  readonly propertyNames?: Schema;
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: Readonly<Record<string, Schema>>;

  readonly prefixItems?: readonly Schema[];
  readonly items?: Schema;
  readonly unevaluatedItems?: Schema;
  readonly contains?: Schema;
  readonly minContains?: number;
  readonly maxContains?: number;

  readonly allOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly not?: Schema;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
  /** Stands beside `oneOf`. The mapping is complete: it lists implicit values too. */
  readonly discriminator?: {
    readonly propertyName: string;
    readonly mapping: Readonly<Record<string, string>>;
    readonly defaultMapping?: string;
  };

  readonly contentMediaType?: string;
  readonly contentEncoding?: string;
  readonly contentSchema?: Schema;
  readonly default?: Json;
  readonly examples?: readonly Json[];
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  /** Only on the schemas that an XML body leads to. */
  readonly xml?: XmlObject;
  /** For each keyword that holds an integer past 2^53, and so has rounded it, its value as exact JSON. */
  readonly exact?: { readonly [Keyword in ExactKeyword]?: string };
}

export type XmlNodeType = 'element' | 'attribute' | 'text' | 'cdata' | 'none';

/** OpenAPI's XML Object, as 3.2 writes it. */
export interface XmlObject {
  readonly name?: string;
  readonly namespace?: string;
  readonly prefix?: string;
  /** The default is `none` for an array, whose items then stand unwrapped, and otherwise `element`. */
  readonly nodeType?: XmlNodeType;
  /** From 3.2 on, a component's own name. It serves where `name` is missing. */
  readonly inferredName?: string;
  /** The same before 3.2, where it serves only for a root and for its items. */
  readonly rootName?: string;
}
