import { resolve } from 'node:path';
import {
  explainFailure,
  findProjects,
  formatDiagnostics,
  generate,
  writeChanges,
  type Target,
} from '@gen/core';
import { isVerbose } from './failure.ts';

export interface GenerateTaskOptions {
  /** The folder with the `gen.config.json`, from the workspace's root. */
  readonly directory: string;
}

/** Brings the generated folder up to date. It adds no stub: the cache could not bring one back. */
export async function runGenerateTask(
  options: GenerateTaskOptions,
  cwd: string,
  targets: readonly Target[],
): Promise<{ success: boolean }> {
  const directory = resolve(cwd, options.directory);
  const project = findProjects(directory, { cwd }).find((one) => one.directory === directory);
  const target = targets.find(({ name }) => name === project?.target);
  if (!target)
    throw new Error(
      formatDiagnostics(project?.diagnostics ?? []) ||
        `${options.directory} has no gen.config.json of this plugin.`,
    );

  try {
    const { ok, diagnostics, changes } = await generate({
      target,
      directory,
      cwd,
      generatedOnly: true,
    });
    if (diagnostics.length > 0) console.error(formatDiagnostics(diagnostics));
    writeChanges(directory, changes);
    return { success: ok };
  } catch (error) {
    console.error('%s', explainFailure(error).message);
    if (isVerbose()) console.error(error);
    return { success: false };
  }
}
