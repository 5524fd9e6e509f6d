// For ejected templates, plugins and projects that import the module by this path.
export type { Issue, Problem } from '../http/problem.ts';
