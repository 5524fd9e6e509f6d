import type { OutputFile } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { joinedFiles } from './compact.ts';
import { SHARED, SHARED_LAYOUT, STORAGE } from './jobs.ts';
import type { JoinedFile } from './join.ts';
import { meaningOf, membersOf, type Member, type Modules } from './modules.ts';
import { place, type Placement } from './place.ts';

/** The part of the runtime that projects share. It is the same whatever they use of it. */
export interface SharedPart {
  readonly placement: Placement;
  readonly files: readonly OutputFile[];
  readonly fileOf: (member: Member) => JoinedFile;
}

/** Only its own file can assign to one. */
function isVariable({ declarations }: Member): boolean {
  return declarations.some(({ code }) => /^(export )?let /m.test(code));
}

const parts = new WeakMap<Modules, SharedPart>();

/**
 * All that imports no package, so that the folder needs no install. The rest goes into each project
 * that uses it, and finds its packages there.
 */
export function sharedPartOf(modules: Modules): SharedPart {
  const known = parts.get(modules);
  if (known) return known;

  const all = [...modules.values()].flatMap((module) => [...membersOf(module).values()]);
  const needs = new Map(
    all.map((member) => [
      member,
      member.declarations.flatMap(({ mentions }) =>
        mentions.map(([, name]) => meaningOf(modules, member.module, name)),
      ),
    ]),
  );
  const bound = new Set(
    all.filter(
      (member) =>
        STORAGE.test(member.module.path) || needs.get(member)?.some((one) => 'package' in one),
    ),
  );
  for (const member of bound)
    for (const other of all)
      if (
        needs.get(other)?.includes(member) ||
        (isVariable(other) && needs.get(member)?.includes(other))
      )
        bound.add(other);

  const placement: Placement = new Map();
  const free = all.filter((member) => !bound.has(member));
  place(placement, free, modules, SHARED_LAYOUT, `${SHARED}common`);
  const { joined, fileOf } = joinedFiles(SHARED_LAYOUT.jobs, modules, placement, new Set());
  for (const one of [...bound].flatMap((member) => needs.get(member) ?? []))
    if (!('package' in one) && !bound.has(one)) fileOf(one).export(one);

  const nameOf = (job: string): string => job.slice(SHARED.length);
  const files = joined.map((file) =>
    generatedFile(
      `${nameOf(file.job)}.ts`,
      file.print(fileOf, (job) => `./${nameOf(job)}.js`),
    ),
  );
  const part = { placement, files, fileOf };
  parts.set(modules, part);
  return part;
}
