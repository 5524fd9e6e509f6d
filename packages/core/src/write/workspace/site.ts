import { diskHost, type Host } from '../../base/files/host.ts';
import { foldersAround } from './folders.ts';
import { workspaceOf, type Workspace } from './package-manager.ts';

/** Where a project is. Paths are absolute. */
export interface Site {
  readonly directory: string;
  readonly cwd: string;
  readonly host: Host;
}

/** How the packages of the project in `directory` are installed. Both paths are absolute. */
export function workspaceAround(directory: string, cwd: string, host: Host = diskHost): Workspace {
  return workspaceOf(foldersAround(directory, cwd, host));
}
