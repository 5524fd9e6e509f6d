import type { OptionSchema, OptionValues, Target } from '@gen/core';
import { UsageError } from './exit.ts';

const PACKAGE_NAME = /^(?=.{1,214}$)(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** A plugin's own option may have one of these names too, and is then stored like any other. */
function isPlacing({ properties }: OptionSchema, name: string): boolean {
  return properties[name]?.['x-once'] === true;
}

/** Nx takes `--project` for `--directory`, so the schema can't ask for that. Here there is no other way. */
export function requiredFlags(schema: OptionSchema, args: readonly string[]): readonly string[] {
  const { required = [] } = schema;
  if (!isPlacing(schema, 'project')) return required;
  const isRefusedLater = args.some((argument) => /^--project(=|$)/.test(argument));
  return isRefusedLater ? [] : [...required, 'directory'];
}

/** Carries out `--name`, and refuses what only Nx can do. */
export function withPlacement(
  target: Target,
  given: OptionValues,
): { target: Target; options: OptionValues } {
  const placing = (name: string): unknown =>
    isPlacing(target.schema, name) ? given[name] : undefined;
  if (placing('project') !== undefined)
    throw new UsageError(
      `--project is for Nx only: run nx g ${target.name}, or give --directory with --scaffold=false.`,
    );
  if (placing('tags') !== undefined)
    throw new UsageError(`--tags is for Nx only: run nx g ${target.name}.`);
  const packageName = placing('name');
  if (typeof packageName !== 'string') return { target, options: given };
  if (!PACKAGE_NAME.test(packageName))
    throw new UsageError(
      `--name must be a package's name in lower case, such as pets-api or @acme/pets-api, not "${packageName}".`,
    );
  const { name: _name, ...options } = given;
  return {
    target: {
      ...target,
      generate: (api, values, project) => target.generate(api, values, { ...project, packageName }),
    },
    options,
  };
}
