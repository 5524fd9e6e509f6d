import { resolve } from 'node:path';
import { diagnostic, type Diagnostic } from './diagnostics/diagnostic.ts';
import { locate } from './diagnostics/locate.ts';
import { parse } from './load/parse.ts';
import { causeOf } from './load/read.ts';
import { scan } from './load/scan.ts';
import { LoadFailure, type Source } from './load/source.ts';
import { diskHost, type Host } from './project/host.ts';
import { posixPath } from './project/paths.ts';

export type DataFault = readonly [pointer: string, code: string, message: string, hint: string];

/** A YAML or JSON file of the user's that is no description, such as a config or a fixture. */
export interface DataFile {
  /** Absolute. */
  readonly path: string;
  /** Absent when the file can't be read. */
  readonly value: unknown;
  /** Why it can't be read. */
  readonly diagnostics: readonly Diagnostic[];
  /** Makes errors that point into the file. */
  locate(faults: readonly DataFault[]): Diagnostic[];
}

export function readData(
  file: string,
  { cwd = process.cwd(), host = diskHost }: { cwd?: string; host?: Host } = {},
): DataFile {
  const path = resolve(cwd, file);
  const name = posixPath(cwd, path);
  let source: Source;
  try {
    const bytes = host.read(path);
    if (!bytes) throw new Error('there is no such file');
    source = parse(bytes, path, name);
    scan(source);
  } catch (error) {
    const fault =
      error instanceof LoadFailure
        ? error.diagnostic
        : diagnostic('unreadable-file', `Can't read ${name}: ${causeOf(error)}.`, {
            file: name,
            pointer: '',
          });
    return { path, value: undefined, diagnostics: [fault], locate: () => [] };
  }
  return {
    path,
    value: source.value,
    diagnostics: [],
    locate: (faults) =>
      locate(
        faults.map(([pointer, code, message, hint]) => ({
          severity: 'error',
          code,
          message,
          hint,
          place: { file: name, pointer },
        })),
        [source],
      ),
  };
}
