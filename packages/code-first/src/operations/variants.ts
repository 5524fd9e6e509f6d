import type { Project } from '../program/project.ts';
import type { Use } from '../types/fields.ts';
import { bodyOf } from '../types/hints.ts';
import { branchesOf } from '../types/union.ts';

/** Each member of a union, also of the named unions in it, in the order in which they were written. */
export function variantsOf(use: Use, project: Project): Use[] {
  return branchesOf(use, project).flatMap((branch) => {
    const [only, ...others] = branch.members;
    return only && others.length === 0
      ? [{ ...branch, type: only }]
      : variantsOf({ ...branch, hint: bodyOf(branch.hint, project.checker) }, project);
  });
}
