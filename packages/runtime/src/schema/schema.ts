export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/** JSON Schema 2020-12 with OpenAPI's discriminator. A `$ref` is the name of another schema. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: JsonType | readonly JsonType[];
  readonly format?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;

  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;

  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly unevaluatedProperties?: Schema | false;
  readonly propertyNames?: Schema;
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: Readonly<Record<string, Schema>>;
  readonly minProperties?: number;
  readonly maxProperties?: number;

  readonly prefixItems?: readonly Schema[];
  readonly items?: Schema | false;
  readonly unevaluatedItems?: Schema | false;
  readonly contains?: Schema;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;

  readonly allOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly not?: Schema;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
  readonly discriminator?: Discriminator;

  readonly default?: unknown;
  readonly examples?: readonly unknown[];
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly xml?: XmlObject;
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

/** Selects the only branch of a `oneOf` that is checked. Its targets are names of schemas. */
export interface Discriminator {
  readonly propertyName: string;
  readonly mapping: Readonly<Record<string, string>>;
  readonly defaultMapping?: string;
}

export type Schemas = Readonly<Record<string, Schema>>;

/** Requests leave out what is `readOnly`, and responses what is `writeOnly`. */
export type Direction = 'request' | 'response';
