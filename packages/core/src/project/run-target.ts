import { basename, resolve } from 'node:path';
import type { Api } from '../ir/api.ts';
import { withoutDocs } from '../ir/without-docs.ts';
import { withHeader } from '../kit/header.ts';
import type { OptionValues } from '../kit/options.ts';
import type { ProjectInfo, Target, TargetOutput } from '../kit/target.ts';
import type { Host } from './host.ts';
import { findPackage } from './packages.ts';

interface Surroundings extends Pick<ProjectInfo, 'spec' | 'document'> {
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
  { directory, cwd, host, ...project }: Surroundings,
): Promise<TargetOutput> {
  const { descriptions, header, templates, context } = options;
  const api = descriptions === false ? withoutDocs(described) : described;
  const generate = (): TargetOutput | Promise<TargetOutput> =>
    target.generate(api, options as never, {
      ...project,
      name: basename(directory),
      findPackage: (name) => findPackage(name, directory, cwd, host),
    });
  const output =
    typeof templates === 'string' && templates !== ''
      ? await (
          await import('../kit/overrides.ts')
        ).withTemplates(
          target,
          { folder: resolve(directory, templates), context, cwd, host },
          generate,
        )
      : await generate();
  return typeof header === 'string' && header.trim() !== ''
    ? { ...output, files: output.files.map((file) => withHeader(file, header)) }
    : output;
}
