import type { ProjectInfo, UserFiles } from '@gen/core';

const MOST_PARENTS = 8;
/** The generated code needs Go 1.26. */
const LEAST_MINOR = 26;

export interface GoMod {
  /** As a path from the project. */
  readonly path: string;
  /** The import path that it gives the project's folder. */
  readonly module: string;
  /** What its `go` line says. */
  readonly version: string | undefined;
}

/** The go.mod that a project lies under. */
export function goModOf(
  { name, read, pathFrom }: Pick<ProjectInfo, 'name' | 'read' | 'pathFrom'>,
  parents: number = MOST_PARENTS,
): GoMod | undefined {
  for (let up = 0; up <= parents; up++) {
    const parent = '../'.repeat(up);
    const path = `${parent}go.mod`;
    const text = read?.(path) ?? '';
    const [, declared] = /^\s*module\s+"?([^\s"]+)/m.exec(text) ?? [];
    if (declared === undefined) continue;
    const [, version] = /^\s*go\s+(\d[\w.]*)/m.exec(text) ?? [];
    const module = up === 0 ? declared : `${declared}/${pathFrom?.(parent) ?? name}`;
    return { path, module, version };
  }
  return undefined;
}

/** Tells why the generated code would not compile in its module. The compiler's errors would point into that code. */
export function moduleNotes(
  { module, settings }: { module: string; settings: { module?: string } },
  project: ProjectInfo,
  user: UserFiles,
): string[] {
  const found = goModOf({ ...project, read: (path) => user.read(path) });
  if (!found)
    return settings.module === undefined
      ? [
          `There is no go.mod here or above, so the code takes "${module}" for this folder's import path. Once there is one, run gen sync.`,
        ]
      : [];
  const { path, version } = found;
  const notes: string[] = [];
  if (found.module !== module)
    notes.push(
      `${path} gives this folder the import path "${found.module}", but the code takes it for "${module}". Set the option "module" to the former.`,
    );
  const [major = 1, minor = 0] = version?.match(/\d+/g)?.map(Number) ?? [];
  if (major === 1 && minor < LEAST_MINOR)
    notes.push(
      `${path} ${version === undefined ? 'names no version of Go' : `is for Go ${version}`}, and the code needs 1.${LEAST_MINOR}. Raise it with: go mod edit -go=1.${LEAST_MINOR}`,
    );
  return notes;
}
