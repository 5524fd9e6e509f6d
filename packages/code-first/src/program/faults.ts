import { relative, sep } from 'node:path';
import type { Diagnostic, Position } from '@gen/core';
import type { Node, SourceFile } from 'typescript';

/** Each with a way to mend it. */
export const ERRORS = {
  'invalid-typescript': 'Mend it, so that the compiler takes it.',
  'unresolved-type': 'Correct the name or the import, or install its package.',
  'unsupported-type': 'Use a type that JSON can carry, or leave the property out with @ignore.',
  'unknown-tag': 'Correct the tag. In prose, put an @word in backticks.',
  'invalid-tag': 'Give the tag a value of its kind, on a type that it applies to.',
  'invalid-route': 'Write one route in the comment, such as `GET /pets/{id}`.',
  'repeated-route': 'Merge the methods, or give them different routes.',
  'invalid-request':
    'Take one object with path, query, headers, cookies or body, where path has a property for each {name} of the route.',
  'invalid-response':
    'Return a plain value, or a union of objects with status, and with body, headers or contentType.',
} as const;

export const WARNINGS = {
  'untyped-value': 'Give it a type, or write unknown to say that any value will do.',
  'unread-constraints': 'Write the constraints as doc tags above the properties of the schema.',
  'not-an-operation':
    'Export the interface, and give each method a route in its comment, such as `GET /pets/{id}`.',
  'renamed-operation': 'Name it with @operationId.',
  'hidden-property': 'Make the property optional, or leave it out of the request with Omit.',
} as const;

/** A node, or an offset in a file, such as that of a tag. */
export type Spot = Node | { readonly file: SourceFile; readonly offset: number };

const EXCERPT_WIDTH = 100;

/** Collects what is wrong, at its line of TypeScript. */
export class Faults {
  readonly #cwd: string;
  readonly #found = new Map<string, Diagnostic>();

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  report(
    code: keyof typeof ERRORS | keyof typeof WARNINGS,
    at: Spot,
    message: string,
    first?: Spot,
  ): void {
    const placed = (spot: Spot): { place: { file: string; pointer: '' }; position: Position } => {
      const { file, position } = this.locate(spot);
      return { place: { file, pointer: '' }, position };
    };
    const own = placed(at);
    this.#found.set([code, own.place.file, own.position.line, message].join('\n'), {
      severity: code in WARNINGS ? 'warning' : 'error',
      code,
      message,
      hint: { ...ERRORS, ...WARNINGS }[code],
      ...own,
      ...(first && { related: { message: 'The first is here.', ...placed(first) } }),
    });
  }

  locate(spot: Spot): { file: string; position: Position } {
    const { file, offset } =
      'offset' in spot ? spot : { file: spot.getSourceFile(), offset: spot.getStart() };
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    const from = character > EXCERPT_WIDTH - 20 ? offset - 20 : offset - character;
    const [excerpt = ''] = file.text.slice(from, from + EXCERPT_WIDTH).split(/[\r\n]/);
    return {
      file: this.nameOf(file.fileName),
      position: { line: line + 1, column: character + 1, excerpt, caret: offset - from },
    };
  }

  nameOf(path: string): string {
    return relative(this.#cwd, path).split(sep).join('/');
  }

  has(code: string): boolean {
    return this.diagnostics.some((one) => one.code === code);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#found.values()];
  }
}
