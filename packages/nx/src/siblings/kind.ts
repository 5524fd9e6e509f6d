/** What a target's new project is to Nx. A target that has one takes the options `tooling` and `importEnding`. */
export interface NxProjectKind {
  readonly type: 'application' | 'library';
  /** The plugin whose generator makes such projects. The default is `@nx/node` or `@nx/js`. */
  readonly plugin?: string;
  /** Whether its sources have decorators. */
  readonly hasDecorators?: boolean;
  /** The framework's main package, and its first major version that jest can't load. */
  readonly framework?: { readonly name: string; readonly esmOnlyFrom: number };
}

/** A new project's place and names. */
export interface Place {
  /** From the workspace's root, with forward slashes. */
  readonly root: string;
  readonly name: string;
  readonly packageName: string;
  readonly tags: readonly string[];
}
