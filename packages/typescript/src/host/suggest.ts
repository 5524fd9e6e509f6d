import type { NewProject, OptionValues } from '@gen/core';
import { importEndingOf } from './import-ending.ts';

/** The options that suit a client or models in an existing app, for a target's `suggest`. */
export function suggestForLibrary(project: NewProject): OptionValues {
  if (project.options['scaffold'] !== false) return {};
  const importEnding = importEndingOf(project);
  return importEnding === 'js' ? {} : { importEnding };
}

/** The same for a server. */
export function suggestForServer(project: NewProject): OptionValues {
  if (project.options['scaffold'] !== false) return {};
  return { ...suggestForLibrary(project), mock: false };
}

/** For a server that has the option `compression` too, which an older project keeps off. */
export function suggestForService(project: NewProject): OptionValues {
  return project.options['scaffold'] === false ? suggestForServer(project) : { compression: true };
}
