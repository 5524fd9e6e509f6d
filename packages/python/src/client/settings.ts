import type { Diagnostic, NewProject, OptionValues } from '@gen/core';
import { invalidOption } from '@gen/core/data';
import { isKeyword, moduleStem } from '../syntax/names.ts';

export interface PythonSettings {
  readonly scaffold: boolean;
  /** What the generated package is imported by. */
  readonly package?: string;
  /** Where that is, as a path from the project. */
  readonly folder?: string;
}

const FALLBACK = 'api_client';
/** The standard library and the client's own dependencies come first on Python's path, or break if they don't. */
const TAKEN =
  'abc anyio argparse array ast asyncio base64 binascii bisect builtins bz2 calendar cmd code codecs collections concurrent configparser contextlib contextvars copy csv ctypes curses dataclasses datetime dbm decimal difflib dis email encodings enum errno fnmatch fractions functools gc getpass gettext glob graphlib grp gzip h11 hashlib heapq hmac html http httpcore2 httpx2 idna importlib inspect io ipaddress itertools json keyword locale logging mailbox marshal math mimetypes mmap multiprocessing netrc numbers operator os parser pathlib pdb pickle pipes platform posix pprint profile pwd pydantic pydantic_core queue random re resource sched secrets select selectors shelve shlex shutil signal site socket sqlite3 ssl stat statistics string struct subprocess symtable sys sysconfig syslog tarfile tempfile test textwrap this threading time timeit token tokenize trace traceback truststore tty turtle types typing typing_extensions unittest urllib uuid venv warnings wave weakref webbrowser xml xmlrpc zipfile zlib zoneinfo'.split(
    ' ',
  );

export function packageOf(settings: Pick<PythonSettings, 'package'>): string {
  return settings.package ?? FALLBACK;
}

export function folderOf(settings: Pick<PythonSettings, 'package' | 'folder'>): string {
  return settings.folder?.replace(/^\.\/|\/$/g, '') ?? `src/${packageOf(settings)}`;
}

/** The name is stored, so that moving the project does not change what it is imported by. */
export function suggestSettings({ name = '', options }: NewProject): OptionValues {
  const { folder, scaffold } = options;
  if (typeof folder === 'string') return { package: folder.split(/[/\\]/).findLast(Boolean) };
  const stem = moduleStem(name, FALLBACK).replace(/_$/, '');
  // An existing project is likely to have a package of its own name.
  const isTaken = scaffold === false || TAKEN.includes(stem) || isKeyword(stem);
  return { package: isTaken && !stem.endsWith('_client') ? `${stem}_client` : stem };
}

export function checkSettings(settings: PythonSettings): Diagnostic[] {
  const [name, folder] = [packageOf(settings), folderOf(settings)];
  if (!/^[a-z][a-z\d_]*$/.test(name) || isKeyword(name))
    return [
      invalidOption(
        `"${name}" can't be the generated package's name.`,
        'Use lower-case letters and underscores, such as pet_store.',
      ),
    ];
  // Inside another package, it hides nothing.
  const isOnPath = settings.scaffold || [name, `src/${name}`].includes(folder);
  if (isOnPath && TAKEN.includes(name))
    return [
      invalidOption(
        `"${name}" is the name of a module that Python or the client needs.`,
        `Set "package" to another, such as ${name}_client.`,
      ),
    ];
  if (!/^(\w[\w.-]*\/)*\w+$/.test(folder) || folder.split('/').at(-1) !== name)
    return [
      invalidOption(
        `"${folder}" can't be the folder of the package ${name}.`,
        `Give a folder in the project that ends in that name, with forward slashes, such as src/${name}.`,
      ),
    ];
  return [];
}
