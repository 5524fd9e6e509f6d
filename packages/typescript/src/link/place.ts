import { meaningOf, type Declaration, type Member, type Module, type Modules } from './modules.ts';

/** How the runtime is cut into files. */
export interface Layout {
  /** The files' names. Each may import only those before it. */
  readonly jobs: readonly string[];
  /** The job that a module belongs to. Nothing for one that serves whoever needs it. */
  readonly homeOf: (path: string) => string | undefined;
}

/** The job that each declaration goes into. Those that nothing needs are left out. */
export type Placement = Map<Declaration, string>;

/**
 * Adds these members, and all that they need, to a placement. A declaration goes to its home, or to an
 * earlier job that needs it, so the files can't import each other in a circle. `fallback` takes
 * those of the members that have no home.
 */
export function place(
  placement: Placement,
  wanted: Iterable<Member>,
  modules: Modules,
  { jobs, homeOf }: Layout,
  fallback: string,
): void {
  const visit = (module: Module, declaration: Declaration, user: string): void => {
    const home = homeOf(module.path) ?? user;
    const job = jobs.indexOf(home) < jobs.indexOf(user) ? home : user;
    const placed = placement.get(declaration);
    if (placed !== undefined && jobs.indexOf(placed) <= jobs.indexOf(job)) return;
    placement.set(declaration, job);
    for (const other of module.declarations)
      if (other.names.length === 0) visit(module, other, job);
    for (const [, name] of declaration.mentions) {
      const meaning = meaningOf(modules, module, name);
      if ('declarations' in meaning)
        for (const other of meaning.declarations) visit(meaning.module, other, job);
    }
  };
  for (const { module, declarations } of wanted)
    for (const declaration of declarations)
      visit(module, declaration, homeOf(module.path) ?? fallback);
}
