import type { Docs, Extensions, Json, Place } from './common.ts';
import type { Constraints } from './schema.ts';

/**
 * The shape of a value. Objects, unions, intersections and enums of several values have names,
 * so they are met through a reference, or as a direct member of a named intersection.
 */
export type Type =
  | ScalarType
  | EnumType
  | ArrayType
  | TupleType
  | MapType
  | ObjectType
  | UnionType
  | IntersectionType
  | BinaryType
  | AnyType
  | NeverType
  | ReferenceType;

export interface TypeBase {
  readonly nullable: boolean;
  readonly constraints: Constraints;
  readonly docs: Docs;
  readonly place: Place;
}

export interface ScalarType extends TypeBase {
  readonly kind: 'scalar';
  readonly scalar: 'string' | 'integer' | 'number' | 'boolean' | 'null';
  readonly format?: string;
  /** Values that it is known to take, from `x-extensible-enum`. Others are valid too. */
  readonly suggestions?: readonly (string | number)[];
}

export interface EnumType extends TypeBase {
  readonly kind: 'enum';
  /** Never holds `null`, which makes the type nullable instead. */
  readonly members: readonly EnumMember[];
  /** Its integers past 2^53, of which `members` has only the nearest numbers. */
  readonly largeMembers?: readonly LargeMember[];
}

export interface EnumMember {
  readonly value: string | number | boolean;
  /** A PascalCase identifier, unique in its enum. */
  readonly name: string;
  readonly docs: Docs;
}

export interface LargeMember extends Omit<EnumMember, 'value'> {
  readonly digits: string;
}

export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  readonly item: Type;
}

export interface TupleType extends TypeBase {
  readonly kind: 'tuple';
  /** Those past `constraints.minItems` may be missing. */
  readonly items: readonly Type[];
  /** The type of further items. Absent when there can be none. */
  readonly rest?: Type;
}

export interface MapType extends TypeBase {
  readonly kind: 'map';
  readonly value: Type;
  /** Set where only patterns give `value`, so that a key that matches none may hold anything. */
  readonly hasFreeKeys?: true;
  readonly keyRules?: readonly KeyRule[];
}

export interface ObjectType extends TypeBase {
  readonly kind: 'object';
  /** All properties, inherited ones included. */
  readonly properties: readonly Property[];
  /** The type of other keys, where the description gives one. */
  readonly rest?: Type;
  /** Set where only patterns give `rest`, so that a key that matches none may hold anything. */
  readonly hasFreeKeys?: true;
  /** Set where it may have no other keys. */
  readonly isClosed?: true;
  /** Ids of named objects that this one adds to without changing the type of any property. */
  readonly bases: readonly string[];
  /** Which keys go together. Every rule holds. */
  readonly keyRules?: readonly KeyRule[];
  /** Further keys that it may have, which only a condition or a branch describes. */
  readonly conditionalKeys?: readonly string[];
}

/** At least one of its cases holds. */
export type KeyRule = readonly KeyCase[];

export interface KeyCase {
  readonly present: readonly string[];
  readonly absent: readonly string[];
}

export interface WithExtraKeys {
  /** The type of keys that its objects do not name, from an `unevaluatedProperties` beside it. */
  readonly extraKeys?: Type;
}

export interface Property {
  /** As on the wire. */
  readonly name: string;
  readonly type: Type;
  readonly required: boolean;
  readonly access: 'readWrite' | 'readOnly' | 'writeOnly';
  /** Where `access` is `readWrite`, but each branch of the property's own union travels only this way. */
  readonly branchAccess?: 'readOnly' | 'writeOnly';
  /** Whether one of the object's `bases` has exactly this property. */
  readonly inherited: boolean;
  readonly default?: Json;
  /** The default as JSON, where `default` has rounded an integer. */
  readonly exactDefault?: string;
  readonly docs: Docs;
}

export interface UnionType extends TypeBase, WithExtraKeys {
  readonly kind: 'union';
  readonly members: readonly Type[];
  readonly discriminator?: Discriminator;
  /** Where it has none, but its members have a parent that does: the union as that tells it apart. */
  readonly byParent?: { readonly members: readonly Type[]; readonly discriminator: Discriminator };
}

export interface Discriminator {
  readonly property: string;
  /** One for each member of the union, in the same order. */
  readonly cases: readonly DiscriminatorCase[];
}

export interface DiscriminatorCase {
  readonly values: readonly (string | number | boolean)[];
  /** Whether the member's own type already requires one of `values`. */
  readonly declared: boolean;
  /** Whether the member also takes every value that no case lists. */
  readonly fallback: boolean;
}

/** Only where `allOf`, or the keywords beside a union, can't be merged into one type. */
export interface IntersectionType extends TypeBase, WithExtraKeys {
  readonly kind: 'intersection';
  readonly members: readonly Type[];
}

export interface BinaryType extends TypeBase {
  readonly kind: 'binary';
}

export interface AnyType extends TypeBase {
  readonly kind: 'any';
}

export interface NeverType extends TypeBase {
  readonly kind: 'never';
}

/** `nullable` here is the whole truth: it is set when the named type is nullable, too. */
export interface ReferenceType extends TypeBase, WithExtraKeys {
  readonly kind: 'reference';
  readonly id: string;
}

export interface NamedType {
  /** A PascalCase identifier, unique among the API's types. */
  readonly id: string;
  /** `declared` types carry a name that the author chose; `inline` ones are named after their place. */
  readonly origin: 'declared' | 'inline';
  readonly type: Type;
  /** Whether it can contain itself. */
  readonly recursive: boolean;
  /**
   * `same` unless `readOnly` or `writeOnly` occurs in it, at any depth. Then it is `different`,
   * or, for an inline type that only travels one way, that way.
   */
  readonly directions: 'same' | 'different' | 'request' | 'response';
  readonly extensions: Extensions;
}
