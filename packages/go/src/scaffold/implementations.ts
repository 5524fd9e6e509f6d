import { posix } from 'node:path';
import { NAME, type Method } from './outline.ts';
import type { GroupStub } from './service.ts';
import type { Sources } from './sources.ts';

/** One of the user's types. */
export interface Implementation {
  readonly folder: string;
  readonly type: string;
}

export interface PlacedMethod extends Method, Implementation {
  readonly path: string;
}

const HANDLER = new RegExp(
  String.raw`Request\d*\s*,?\s*\)\s*\([^)]*Response\d*\s*,[^)]*\berror\b`,
  'u',
);
const ASSERTION = new RegExp(
  String.raw`\b_\s+(?:${NAME}\.)?(${NAME})\s*=\s*(?:\(\s*\*|&|new\()?\s*(${NAME})(?![\p{L}\p{Nd}_.])`,
  'gu',
);

/** Whether it takes a generated request and gives a generated response. */
export function isHandler({ signature }: Method): boolean {
  return HANDLER.test(signature);
}

/** The user's types and their methods, in all of the project's packages. */
export class Implementations {
  readonly #sources: Sources;
  readonly #methods: readonly PlacedMethod[];
  readonly #asserted = new Map<string, Implementation>();

  constructor(sources: Sources) {
    this.#sources = sources;
    this.#methods = sources.code.flatMap(([path, { methods }]) =>
      methods.map((method) => ({ ...method, path, folder: posix.dirname(path) })),
    );
    for (const [path, { code }] of sources.code)
      for (const [, name = '', type = ''] of code.matchAll(ASSERTION)) {
        const folder = posix.dirname(path);
        if (sources.declaring(folder, type) !== undefined)
          this.#asserted.set(name, { folder, type });
      }
  }

  /**
   * The type that is said to implement a group's interface, or else the one with the most of its
   * handlers. One that is said to implement another group may just hold an operation that has moved.
   */
  of({ interfaceName, operations }: GroupStub): Implementation | undefined {
    const asserted = this.#asserted.get(interfaceName);
    if (asserted) return asserted;
    const names = new Set(operations.map(({ method }) => method));
    const candidates = this.#methods.filter((one) => names.has(one.name) && isHandler(one));
    const countOf = (one: Implementation): number =>
      candidates.filter((other) => isSame(one, other)).length;
    return candidates.toSorted((a, b) => countOf(b) - countOf(a))[0];
  }

  ownMethods(implementation: Implementation): PlacedMethod[] {
    return this.#methods.filter((method) => isSame(method, implementation));
  }

  /** The names of its methods and of those of the types that it embeds, and the names of those types. */
  reach(implementation: Implementation): { methods: Set<string>; embeds: Set<string> } {
    const embeds = new Set<string>();
    const visit = (type: string, folder?: string): void => {
      for (const [path, { embedded }] of this.#sources.code)
        if (folder === undefined || posix.dirname(path) === folder)
          for (const name of embedded.get(type) ?? [])
            if (!embeds.has(name)) {
              embeds.add(name);
              visit(name);
            }
    };
    visit(implementation.type, implementation.folder);
    const methods = this.#methods.filter(
      (method) => isSame(method, implementation) || embeds.has(method.type),
    );
    return { methods: new Set(methods.map(({ name }) => name)), embeds };
  }
}

export function isSame(one: Implementation, other: Implementation): boolean {
  return one.type === other.type && one.folder === other.folder;
}
