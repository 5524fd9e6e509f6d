import { basename, resolve } from 'node:path';
import type { Api } from '../ir/api.ts';
import { withoutDocs } from '../ir/without-docs.ts';
import { withHeader } from '../kit/header.ts';
import type { OptionValues } from '../kit/options.ts';
import type { ProjectInfo, Target, TargetOutput } from '../kit/target.ts';
import type { Host } from './host.ts';

interface Surroundings extends Omit<ProjectInfo, 'name'> {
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
    target.generate(api, options as never, { name: basename(directory), ...project });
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

/** The user's folder of templates and the files in it, as absolute paths. */
export function templateInputs(
  { templates }: OptionValues,
  directory: string,
  host: Host,
): string[] {
  if (typeof templates !== 'string' || templates === '') return [];
  const folder = resolve(directory, templates);
  return [folder, ...host.list(folder).sort()];
}
