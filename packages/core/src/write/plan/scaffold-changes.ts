import type { Change } from '../../base/files/change.ts';
import type { OptionValues } from '../kit/options.ts';
import { SHARED_OPTIONS } from '../kit/shared-options.ts';
import type { TargetOutput, UserFiles } from '../kit/target.ts';
import { withoutNewPackages } from './packages.ts';
import { assertAllowed } from './plan.ts';

export interface Followed {
  readonly changes: Change[];
  readonly notes: string[];
  /** The scaffold's `package.json` with the stored options, and with the new ones. */
  manifests?: readonly [string, string];
}

/**
 * What a changed option means for the user's files, which Gen does not rewrite. It compares the
 * scaffolds of both settings: a file that is new is written, and any other difference is told.
 */
export async function followOptions(
  stored: OptionValues,
  options: OptionValues,
  output: TargetOutput,
  run: (options: OptionValues) => Promise<TargetOutput>,
  user: UserFiles,
  tidy: (output: TargetOutput) => Promise<TargetOutput>,
): Promise<Followed> {
  const hasChanged = Object.keys({ ...stored, ...options }).some(
    (name) =>
      !(name in SHARED_OPTIONS) && JSON.stringify(stored[name]) !== JSON.stringify(options[name]),
  );
  const result: Followed = { changes: [], notes: [] };
  if (!hasChanged || options['scaffold'] === false) return result;
  const former = [
    ...Object.entries(options).filter(([name]) => name in SHARED_OPTIONS),
    ...Object.entries(stored).filter(([name]) => !(name in SHARED_OPTIONS)),
  ];
  const before = scaffoldOf(await tidy(await run(Object.fromEntries(former))));
  // The stored options may not fit the description any more.
  if (before.size === 0) return result;

  const { editsOf } = await import('./scaffold-edits.ts');
  const after = scaffoldOf(await tidy(output));
  for (const path of new Set([...before.keys(), ...after.keys()])) {
    const [was, is, own] = [before.get(path), after.get(path), user.read(path)];
    if (own === undefined) {
      assertAllowed(path, undefined);
      if (was === undefined && is !== undefined)
        result.changes.push({ action: 'create', path, content: is });
    } else if (is === undefined)
      result.notes.push(`${path} is no longer needed. It is yours to delete.`);
    else if (was !== undefined && path === 'package.json') {
      result.manifests = [was, is];
      result.notes.push(...editsOf(path, was, withoutNewPackages(was, is), own));
    } else if (was !== undefined) result.notes.push(...editsOf(path, was, is, own));
  }
  return result;
}

function scaffoldOf({ files }: TargetOutput): Map<string, string> {
  return new Map(
    files.filter(({ owner }) => owner === 'user').map(({ path, content }) => [path, content]),
  );
}
