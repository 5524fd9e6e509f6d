import { resolve } from 'node:path';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure, causeOf } from '../../base/diagnostics/load-failure.ts';
import { locate } from '../../base/diagnostics/locate.ts';
import { diskHost, type Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import { parse } from './parse.ts';
import { scan } from './scan.ts';
import type { Source } from './source.ts';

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
