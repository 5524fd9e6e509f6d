import type { Diagnostic, ProjectInfo } from '@gen/core';
import { invalidOption, type ServingOptions } from '@gen/core/data';
import { isKeyword } from '../syntax/names.ts';
import { goModOf } from './go-mod.ts';

/** The options of both targets. Those of servers are absent for a client. */
export interface GoSettings extends ServingOptions {
  readonly scaffold: boolean;
  /** The import path of the project's folder. */
  readonly module?: string;
  /** The generated package's name. */
  readonly package: string;
  /** Where that is, as a path from the project. The default is its name. */
  readonly folder?: string;
  /** `import/path#Type` by schema, or by `format:NAME`. */
  readonly types?: Readonly<Record<string, string>>;
  /** `import/path#Type` by security scheme, or for all others by `*`. */
  readonly principals?: Readonly<Record<string, string>>;
  readonly docker?: boolean;
  readonly tests?: boolean;
}

const IMPORT_PATH = /^\w[\w.~-]*(\/\w[\w.~-]*)*$/;
/** Without a path, it is a type of Go's own, such as `#string`. */
export const IMPORTED_TYPE: RegExp = /^(\w[\w.~-]*(\/\w[\w.~-]*)*#[A-Z]\w*|#[a-z]+\d*)$/;
/** A server's scaffold has code in these, or keeps them out of Git and of the image. */
const SERVICE_FOLDERS = /^(cmd\/(server|mock)|internal\/(handlers|service)|dist(\/.*)?)$/;
/** A module of such a name would be taken for the standard library, or for a pattern of the go command. */
const STANDARD_ROOTS =
  'all archive bufio builtin bytes cmd cmp compress container context crypto database debug embed encoding errors expvar flag fmt go hash html image index internal io iter log main maps math mime net os path plugin reflect regexp runtime slices sort std strconv strings structs sync syscall testing text time tool unicode unique unsafe vendor weak work';

export function folderOf({
  folder,
  package: name,
}: Pick<GoSettings, 'folder' | 'package'>): string {
  return folder?.replace(/^\.\/|\/$/g, '') ?? name;
}

/** The import path of the project: as the option says, or the go.mod that it lies under, or its folder's name. */
export function moduleOf({ module, scaffold }: GoSettings, project: ProjectInfo): string {
  // A whole project is a module of its own.
  const known = module ?? goModOf(project, scaffold ? 0 : undefined)?.module;
  if (known !== undefined) return known;
  const own =
    project.name
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'app';
  return STANDARD_ROOTS.split(' ').includes(own) ? `${own}-api` : own;
}

export function checkSettings(
  settings: GoSettings,
  module: string,
  isServer: boolean,
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const { package: name, principals = {} } = settings;
  if (!/^[a-z][a-z\d_]*$/.test(name) || isKeyword(name) || name === 'main')
    faults.push(
      invalidOption(
        `"${name}" can't be the generated package's name.`,
        'Use lower-case letters, such as api or petstore.',
      ),
    );
  else if (
    !IMPORT_PATH.test(folderOf(settings)) ||
    /^(cmd|internal|vendor)$/.test(folderOf(settings)) ||
    (isServer && settings.scaffold && SERVICE_FOLDERS.test(folderOf(settings)))
  )
    faults.push(
      invalidOption(
        `"${folderOf(settings)}" can't be the generated package's folder.`,
        'Give a folder of its own in the project, such as internal/api.',
      ),
    );
  if (!IMPORT_PATH.test(module))
    faults.push(
      invalidOption(
        `"${module}" is no import path.`,
        'Set "module" to one such as example.com/shop/api.',
      ),
    );
  for (const [scheme, type] of Object.entries(principals))
    if (!IMPORTED_TYPE.test(type))
      faults.push(
        invalidOption(`"principals" can't map ${scheme} to "${type}".`, 'Write import/path#Type.'),
      );
  return faults;
}
