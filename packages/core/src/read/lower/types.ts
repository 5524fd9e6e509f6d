import type { Docs } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { NamedType, ReferenceType, Type, TypeBase } from '../../base/ir/type.ts';
import { NO_DOCS, readExtensions } from '../fields/fields.ts';
import { conjuncts } from '../schema/inspect.ts';
import { Nullability } from '../schema/nullability.ts';
import { typeName, type SchemaSet } from '../schema/schema-set.ts';
import type { SettledSchemas } from '../schema/settle.ts';
import { lowerLeaf } from './leaf.ts';
import { referencedBy } from './reference.ts';
import { extraKeysOf } from './rest.ts';
import { constraintsOf, isShaping, opensKeys, shapeOf, type Shape } from './shape.ts';
import { lowerStructure, needsName } from './structure.ts';

export interface DraftNamedType extends Omit<NamedType, 'recursive' | 'directions'> {
  /** Whether a `$ref` can lead to it. */
  readonly isDefinition: boolean;
}

/** A value whose type is being made. */
export interface Subject {
  readonly schemas: readonly Schema[];
  readonly shape: Shape;
  readonly base: TypeBase;
  /** What the names of its parts start with. */
  readonly label: string;
}

/** Lowers schemas to types, and names those that need it. */
export class TypeLowering {
  readonly set: SchemaSet;
  readonly #nullability: Nullability;
  readonly #named = new Map<string, DraftNamedType>();
  readonly #idsByShape = new Map<string | Schema, string>();
  readonly #partNumbers = new Map<Schema, number>();
  /** Named inline types still to be made. A queue lets recursive types end. */
  readonly #pending: { id: string; subject: Subject }[] = [];
  /** The inline types that were met while making each named type, or else an operation. */
  readonly #children = new Map<string | undefined, string[]>();
  #current: string | undefined;

  constructor({ set, order }: SettledSchemas) {
    this.set = set;
    this.#nullability = new Nullability(set, order);
    const subjects = order.map((definition) => {
      const base = this.#baseOf([definition.schema]);
      const target = referencedBy([definition.schema], set, definition);
      if (target) return { definition, alias: reference(target.id, base) };
      const shape = shapeOf([definition.schema], set);
      const key = this.#keyOf(shape);
      if (!this.#idsByShape.has(key)) this.#idsByShape.set(key, definition.id);
      return {
        definition,
        subject: {
          schemas: [definition.schema],
          shape,
          base: { ...base, constraints: constraintsOf(shape.parts) },
          label: definition.id,
        },
      };
    });
    for (const {
      definition: { id, origin, schema },
      alias,
      subject,
    } of subjects) {
      this.#current = id;
      const type = alias
        ? { ...alias, ...extraKeysOf([schema], this) }
        : lowerStructure(subject, this);
      this.#named.set(id, {
        id,
        origin,
        type,
        isDefinition: true,
        extensions: readExtensions(set.originOf(schema).at),
      });
    }
    this.#current = undefined;
  }

  /** The type of a value that matches all of `schemas`. `label` names it if it is a new mix. */
  lower(schemas: readonly Schema[], label?: string): Type {
    const leaf = schemas.length === 1 ? lowerLeaf(schemas[0] as Schema, this.set) : undefined;
    if (leaf) return leaf;
    const base = this.#baseOf(schemas);
    const target = referencedBy(schemas, this.set);
    if (target) {
      // A definition's own keywords are in its type.
      const isItself = target.schema === schemas[0] && schemas.length === 1;
      return Object.assign(reference(target.id, base), isItself ? {} : extraKeysOf(schemas, this));
    }

    const shape = shapeOf(schemas, this.set);
    const shaping =
      schemas.length === 1
        ? schemas
        : schemas.filter((schema) =>
            conjuncts([schema], undefined).some(
              (part) => part.$ref !== undefined || isShaping(part),
            ),
          );
    const own = this.set.originOf(shaping.at(-1) ?? (schemas[0] as Schema)).label;
    const subject = {
      schemas,
      shape,
      base: shape.parts === schemas ? base : { ...base, constraints: constraintsOf(shape.parts) },
      label: shaping.length > 1 ? (label ?? own) : own,
    };
    if (!needsName(subject)) return lowerStructure(subject, this);

    const key = this.#keyOf(shape);
    let id = this.#idsByShape.get(key);
    if (id === undefined) {
      const name = typeName(subject.label);
      id = this.set.names.has(name)
        ? this.set.names.claim(name, typeName(label ?? name), name + suffixOf(shape))
        : this.set.names.claim(name);
      this.#idsByShape.set(key, id);
      this.#pending.push({ id, subject });
      const siblings = this.#children.get(this.#current) ?? [];
      this.#children.set(this.#current, siblings);
      siblings.push(id);
    }
    return reference(id, base);
  }

  /** The type of a definition that comes before the one being made. */
  typeOf(id: string): Type | undefined {
    return this.#named.get(id)?.type;
  }

  /** The outermost words that the author wrote about a value, short of following a `$ref`. */
  docsOf(schemas: readonly Schema[]): Docs {
    const parts = conjuncts(schemas, undefined);
    if (parts.length === 1) return this.set.originOf(parts[0] as Schema).docs;
    const all = parts
      .map((part) => this.set.originOf(part).docs)
      .filter((docs) => docs !== NO_DOCS && Object.keys(docs).length > 0);
    return all.length <= 1
      ? (all[0] ?? NO_DOCS)
      : all.reduce((merged, docs) => ({ ...merged, ...docs }));
  }

  /** All named types: each declared one followed by its inline ones, then those of operations. */
  finish(): DraftNamedType[] {
    for (const { id, subject } of this.#pending) {
      this.#current = id;
      const extensions = readExtensions(this.set.originOf(subject.schemas.at(-1) as Schema).at);
      this.#named.set(id, {
        id,
        origin: 'inline',
        type: lowerStructure({ ...subject, label: id }, this),
        isDefinition: false,
        extensions,
      });
    }
    const ordered: DraftNamedType[] = [];
    const stack = [
      ...this.set.definitions.map(({ id }) => id),
      ...(this.#children.get(undefined) ?? []),
    ].reverse();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      ordered.push(this.#named.get(id) as DraftNamedType);
      for (const child of this.#children.get(id)?.toReversed() ?? []) stack.push(child);
    }
    return ordered;
  }

  #baseOf(schemas: readonly Schema[]): TypeBase {
    return {
      nullable: this.#nullability.allows(schemas),
      constraints: constraintsOf(schemas),
      docs: this.docsOf(schemas),
      place: this.set.originOf(schemas.at(-1) as Schema).at.place,
    };
  }

  /** Equal for two values whose types come from the same schemas. */
  #keyOf({ parts, kinds }: Shape): string | Schema {
    const shaping = parts.filter((part) => part.required ?? (isShaping(part) || opensKeys(part)));
    const only = shaping.length === 1 ? shaping[0] : undefined;
    if (only && (parts.length === 1 || String(kinds) === String(shapeOf([only], this.set).kinds)))
      return only;
    const numbers = shaping.map((part) => {
      if (!this.#partNumbers.has(part)) this.#partNumbers.set(part, this.#partNumbers.size);
      return this.#partNumbers.get(part) as number;
    });
    const scope = numbers.length === 0 ? this.set.originOf(parts.at(-1) as Schema).label : '';
    return `${String(kinds)} ${numbers.sort((a, b) => a - b).join()} ${scope}`;
  }
}

function reference(id: string, { nullable, constraints, docs, place }: TypeBase): ReferenceType {
  return { kind: 'reference', id, nullable, constraints, docs, place };
}

function suffixOf({ values, choices }: Shape): string {
  return values ? 'Enum' : choices.length > 0 ? 'Union' : 'Object';
}
