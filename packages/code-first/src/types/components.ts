import { basename } from 'node:path';
import { pascalCase, type DeclaredName } from '@gen/core';
import type { Node, Type } from 'typescript';
import { SCHEMAS, type Schema } from './schema.ts';

export interface Naming {
  readonly name: string;
  /** What the name is made of: the symbol of a declaration, or else the type. */
  readonly identity: object;
  readonly type: Type;
  readonly at: Node;
  readonly declared?: DeclaredName | undefined;
}

/** The named schemas. Each is read from a queue, so that a chain of any length needs no stack. */
export class Components {
  readonly schemas: Map<string, Schema> = new Map();
  readonly namings: Map<string, Naming> = new Map();
  /** The names that the entry file declares, which nothing else may take. */
  readonly #reserved: ReadonlyMap<string, Pick<Naming, 'identity' | 'type'>>;
  readonly #waiting: [string, () => Schema][] = [];

  constructor(reserved: ReadonlyMap<string, Pick<Naming, 'identity' | 'type'>>) {
    this.#reserved = reserved;
  }

  refer(naming: Naming, read: () => Schema): Schema {
    const name = this.#nameFor(naming);
    if (!this.namings.has(name)) {
      this.namings.set(name, naming);
      this.#waiting.push([name, read]);
    }
    return { $ref: SCHEMAS + name };
  }

  finish(): void {
    for (const [key, read] of this.#waiting) {
      const { name } = this.namings.get(key) as Naming;
      // Generated code can have the letters that a component's name can't.
      this.schemas.set(key, hasOtherScript(name) ? { 'x-name': name, ...read() } : read());
    }
    this.#waiting.length = 0;
  }

  #nameFor({ name, identity, at, type }: Naming): string {
    const wanted = keyOf(name);
    // Two files may each have an `Address`.
    const ofFile = keyOf(pascalCase(basename(at.getSourceFile().fileName).split('.')[0] ?? ''));
    for (let attempt = 0; ; attempt++) {
      const candidate =
        attempt === 0
          ? wanted
          : attempt === 1 && identity !== type
            ? ofFile + wanted
            : `${wanted}${Math.max(attempt, 2)}`;
      const holder = this.namings.get(candidate) ?? this.#reserved.get(candidate);
      if (!holder || holder.identity === identity) return candidate;
    }
  }
}

/** OpenAPI allows only these characters in a component's name. */
function keyOf(name: string): string {
  return (
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w.-]/g, '') || 'Model'
  );
}

function hasOtherScript(name: string): boolean {
  return /(?![A-Za-z])\p{L}/u.test(name.normalize('NFKD'));
}
