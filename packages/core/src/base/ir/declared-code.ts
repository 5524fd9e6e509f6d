import type { Place } from './common.ts';

/** The user's code that a description was made from. A server in its language implements that, and has no twin of it. */
export interface DeclaredCode {
  /** Such as `typescript`. */
  readonly language: string;
  /** The user's own files. A source gives absolute paths, and a target gets them from its project. */
  readonly files: readonly string[];
  /** The paths that an import of a pattern, such as `@shop/*`, stands for. */
  readonly aliases: Readonly<Record<string, readonly string[]>>;
  /** The exported type that a named schema was made from. */
  typeAt(place: Place): DeclaredName | undefined;
  methodAt(place: Place): DeclaredMethod | undefined;
  /** Whether the code holds a scalar in its language's own type for that format, and not as the wire has it. */
  isNativeAt(place: Place): boolean;
}

export interface DeclaredName {
  readonly file: string;
  readonly name: string;
}

/** The method that an operation was made from. */
export interface DeclaredMethod {
  readonly name: string;
  readonly owner: DeclaredName & {
    /** Of all kinds, also those that are no operation. */
    readonly members: number;
    /** Whether its type parameter is the framework's context. */
    readonly takesContext: boolean;
  };
  readonly parameters: number;
  readonly isAsync: boolean;
  /** The status, where it returns a body alone, or nothing. */
  readonly plainStatus?: number;
  /** What it wants a body of bytes in, unless that is a stream. */
  readonly rawBody?: 'file' | 'bytes' | 'text';
}
