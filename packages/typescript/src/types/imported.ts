import { posix } from 'node:path';
import { typeMappings, type Api, type ProjectInfo, type TypeMappings } from '@gen/core';
import { GENERATED_FOLDER } from '../output/files.ts';
import type { Versions } from '../output/manifest.ts';
import type { OutputSettings } from '../output/settings.ts';
import type { Int64Type } from './catalog.ts';

/** The options that say what the models are. */
export interface ModelSettings {
  readonly int64: Int64Type;
  /** The type of a `date-time`. */
  readonly dates?: 'string' | 'date';
  /** Whether types refuse more of what is invalid, and offer the values of an open enum. */
  readonly preciseTypes?: boolean;
  /** `MODULE#Type` by schema, or by `format:NAME`. */
  readonly types?: Readonly<Record<string, string>>;
  /** The module of a models library, to import in the place of writing them. */
  readonly models?: string;
}

export function importedTypes(api: Api, { types }: ModelSettings): TypeMappings {
  return typeMappings(types, api, /^.+#[A-Za-z_$][\w$]*$/);
}

/** The user gives a relative path from the project, and the generated folder lies deeper. */
export function fromGenerated(specifier: string): string {
  const up = GENERATED_FOLDER.replace(/[^/]+/g, '..');
  return specifier.startsWith('.') ? posix.join(up, specifier) : specifier;
}

/** The dependency on a models library, if it is a project nearby. A name alone would fetch a stranger's package. */
export function modelsDependency(
  { models, tooling }: ModelSettings & OutputSettings,
  project: ProjectInfo,
): Versions {
  // A workspace links its projects in its own way.
  if (models === undefined || tooling === 'workspace') return {};
  const path = project.findPackage(models);
  return path === undefined ? {} : { [models]: `file:${path}` };
}
