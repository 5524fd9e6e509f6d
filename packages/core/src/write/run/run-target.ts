import { basename, resolve } from 'node:path';
import { withScene } from '../../base/diagnostics/failure.ts';
import { shownAddress } from '../../base/files/addresses.ts';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import type { Api } from '../../base/ir/api.ts';
import type { DeclaredCode, DeclaredName } from '../../base/ir/declared-code.ts';
import { withoutDocs } from '../../base/ir/without-docs.ts';
import { withBranchAccess } from '../../read/lower/branch-access.ts';
import { bodiesAsAsked } from '../kit/bodies.ts';
import { withHeader } from '../kit/header.ts';
import type { OptionValues } from '../kit/options.ts';
import type { ProjectInfo, Target, TargetOutput } from '../kit/target.ts';
import { findPackage } from '../project/manifests.ts';
import { userFiles } from '../project/user-files.ts';
import { workspaceAround } from '../workspace/site.ts';
import { placeOfFailure } from './trace.ts';

interface Surroundings extends Pick<ProjectInfo, 'spec' | 'document'> {
  readonly code?: DeclaredCode | undefined;
  /** Absolute. */
  readonly directory: string;
  readonly cwd: string;
  readonly host: Host;
}

/** Runs a target, and carries out the options that all targets share. */
export async function runTarget(
  target: Target,
  described: Api,
  options: OptionValues,
  { directory, cwd, host, code, ...project }: Surroundings,
): Promise<TargetOutput> {
  const { descriptions, header, templates, context } = options;
  const asked = { ...options, ...target.fixedOptions };
  const typed = asked['preciseTypes'] === true ? withBranchAccess(described) : described;
  const { api, diagnostics } = bodiesAsAsked(
    descriptions === false ? withoutDocs(typed) : typed,
    asked,
  );
  const run = (from: Api): TargetOutput | Promise<TargetOutput> =>
    target.generate(from, options as never, {
      ...project,
      spec: shownAddress(project.spec),
      ...(code && { code: seenFrom(directory, code) }),
      name: basename(directory),
      findPackage: (name) => findPackage(name, directory, cwd, host),
      read: (path) => userFiles(directory, '', host).read(path),
      pathFrom: (folder) => posixPath(resolve(directory, folder), directory),
      workspace: () => workspaceAround(directory, cwd, host),
    });
  const runAsAsked = async (): Promise<TargetOutput> => {
    if (typeof templates !== 'string' || templates === '') return run(api);
    const { withTemplates } = await import('../kit/overrides.ts');
    const settings = { folder: resolve(directory, templates), context, cwd, host };
    return withTemplates(target, settings, () => run(api));
  };
  const made = await runAsAsked().catch(async (error: unknown) => {
    const place = await placeOfFailure(error, api, run);
    throw withScene(error, { target: target.name, ...(place && { place }) });
  });
  const output = { ...made, diagnostics: [...diagnostics, ...(made.diagnostics ?? [])] };
  return typeof header === 'string' && header.trim() !== ''
    ? { ...output, files: output.files.map((file) => withHeader(file, header)) }
    : output;
}

function seenFrom(directory: string, code: DeclaredCode): DeclaredCode {
  const moved = (file: string): string => posixPath(directory, file);
  const named = <Name extends DeclaredName>(one: Name): Name => ({ ...one, file: moved(one.file) });
  return {
    ...code,
    files: code.files.map(moved),
    aliases: Object.fromEntries(
      Object.entries(code.aliases).map(([pattern, paths]) => [pattern, paths.map(moved)]),
    ),
    typeAt(place) {
      const found = code.typeAt(place);
      return found && named(found);
    },
    methodAt(place) {
      const found = code.methodAt(place);
      return found && { ...found, owner: named(found.owner) };
    },
  };
}
