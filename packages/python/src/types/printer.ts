import type { EnumType, ScalarType, TupleType, Type } from '@gen/core';
import { literal } from '../syntax/literal.ts';
import type { PythonModule } from '../syntax/module.ts';
import type { Catalog, Declared, Use } from './catalog.ts';

/** How names are spelled where an annotation stands. */
export interface Scope {
  readonly file: Pick<PythonModule, 'use' | 'useModule'>;
  readonly model: (declared: Declared) => string;
  /** Whether the annotation goes into a string, where type checkers take no escapes. */
  readonly isQuoted?: boolean;
  /** Whether a method beside the annotation is called `list`. */
  readonly hidesList?: boolean;
}

/** For an annotation that the runtime evaluates, which knows every name. */
export const AT_RUN_TIME: Scope = {
  file: { use: (_, name) => name, useModule: (module, alias = module) => alias },
  model: ({ name }) => name,
  isQuoted: true,
};

/** Code, or one of the values of a `Literal`. */
export type Alternative = string | { readonly value: string };

/** Prints types as annotations. */
export class Printer {
  readonly #catalog: Catalog;
  readonly #scope: Scope;

  constructor(catalog: Catalog, scope: Scope) {
    this.#catalog = catalog;
    this.#scope = scope;
  }

  print(type: Type, use: Use): string {
    return this.union(this.alternatives(type, use));
  }

  union(alternatives: readonly Alternative[]): string {
    const codes = new Set(alternatives.filter((one) => typeof one === 'string'));
    const values = new Set(
      alternatives.flatMap((one) => (typeof one === 'string' ? [] : one.value)),
    );
    const last = ['None', 'MISSING'].filter((name) => codes.delete(name));
    const listed =
      values.size > 0
        ? [`${this.#scope.file.use('typing', 'Literal')}[${[...values].join(', ')}]`]
        : [];
    return [
      ...listed,
      ...codes,
      ...last.filter((name) => name !== 'None' || !codes.has('Any')),
    ].join(' | ');
  }

  alternatives(type: Type, use: Use): Alternative[] {
    return [...this.#withoutNull(type, use), ...(type.nullable ? ['None'] : [])];
  }

  #withoutNull(type: Type, use: Use): Alternative[] {
    switch (type.kind) {
      case 'scalar':
        return this.#scalar(type);
      case 'enum':
        return this.#enum(type);
      case 'array':
        return [this.#list(this.print(type.item, use))];
      case 'tuple':
        return [this.#tuple(type, use)];
      case 'map':
        return [`dict[str, ${type.hasFreeKeys ? this.#any() : this.print(type.value, use)}]`];
      case 'union':
        return type.members.flatMap((member) => this.alternatives(member, use));
      case 'binary':
        return [
          ...(use.carriers.file ? [this.#runtime('files', 'FileInput')] : []),
          ...(use.carriers.text ? ['str'] : []),
        ];
      case 'reference': {
        const named = this.#catalog.get(type.id);
        return this.#catalog.isInlined(named)
          ? this.#withoutNull(named.type, use)
          : [this.#scope.model(this.#catalog.named(type.id, use))];
      }
      default:
        return [this.#any()];
    }
  }

  #scalar({ scalar, format, suggestions = [] }: ScalarType): Alternative[] {
    const { file } = this.#scope;
    const offered = suggestions.flatMap((value) => this.#value(value));
    if (scalar === 'null') return ['None'];
    if (scalar === 'boolean') return ['bool'];
    if (scalar === 'integer') return [...offered, 'int'];
    if (scalar === 'number')
      return [format === 'decimal' ? this.#runtime('marks', 'DecimalNumber') : 'float'];
    if (format === 'date-time') return [`${file.useModule('datetime', 'dt')}.datetime`];
    if (format === 'date') return [`${file.useModule('datetime', 'dt')}.date`];
    if (format === 'uuid') return [file.use('uuid', 'UUID')];
    return format === 'decimal' ? [file.use('decimal', 'Decimal')] : [...offered, 'str'];
  }

  #enum({ members, largeMembers = [] }: EnumType): Alternative[] {
    const isRounded = (value: unknown): boolean =>
      largeMembers.some(({ digits }) => Number(digits) === value);
    const alternatives = [
      ...members.flatMap(({ value }) => (isRounded(value) ? [] : this.#value(value))),
      ...largeMembers.map(({ digits }) => ({ value: digits })),
    ];
    return alternatives.length > 0 ? alternatives : [this.#any()];
  }

  /** A `Literal` has no fractions. */
  #value(value: string | number | boolean): Alternative {
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return 'float';
    if (typeof value !== 'string' || !this.#scope.isQuoted) return { value: literal(value) };
    return literal(value) === `"${value}"` && !value.includes("'")
      ? { value: `'${value}'` }
      : 'str';
  }

  /** One whose length may vary is a list. */
  #tuple({ items, rest, constraints }: TupleType, use: Use): string {
    const { minItems = 0, maxItems } = constraints;
    const isClosed = !rest || maxItems === items.length;
    if (isClosed && items.length > 0 && minItems >= items.length)
      return `tuple[${items.map((item) => this.print(item, use)).join(', ')}]`;
    const all = [...items, ...(rest && !isClosed ? [rest] : [])];
    return this.#list(
      this.union(all.flatMap((item) => this.alternatives(item, use))) || this.#any(),
    );
  }

  #list(item: string): string {
    const { file, hidesList } = this.#scope;
    return `${hidesList ? `${file.useModule('builtins')}.` : ''}list[${item}]`;
  }

  #any(): string {
    return this.#scope.file.use('typing', 'Any');
  }

  #runtime(module: string, name: string): string {
    return this.#scope.file.use(`._runtime.values.${module}`, name);
  }
}
