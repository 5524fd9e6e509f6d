import type { GrowingFile } from '../stubs/revise.ts';

/** What a scaffold calls the class or object that the user fills in, and the generated type that it implements. */
export interface Implementation {
  readonly name: string;
  readonly type: string;
  /** A word that shows only where it is implemented. The default is `type`. */
  readonly sign?: string;
}

/** The files of the usual layout that grow with the description: `handlers/FILE.ts`, `auth.ts` and `app.ts`. */
export function growingFiles(
  groups: readonly (Implementation & { readonly file: string })[],
  auth: Implementation | undefined,
): GrowingFile[] {
  const implementing = (
    path: string,
    { name, type, sign = type }: Implementation,
  ): GrowingFile => ({
    path,
    sign,
    holders: [{ kind: 'implementation', name, type }],
  });
  const ofAuth = auth && implementing('src/auth.ts', auth);
  return [
    ...groups.map((group) => implementing(`src/handlers/${group.file}.ts`, group)),
    ...(ofAuth
      ? [
          {
            ...ofAuth,
            holders: [
              { kind: 'interface', name: 'Principals', needs: 'Caller' } as const,
              ...ofAuth.holders,
            ],
          },
        ]
      : []),
    { path: 'src/app.ts', holders: [{ kind: 'handlers' }, { kind: 'options' }] },
  ];
}
