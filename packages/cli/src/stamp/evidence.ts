import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { diskHost, type Change, type Host } from '@gen/core';

/** All that a run has seen of the disk. */
export interface Evidence {
  /** The hash of each file by its absolute path, or null for one that was not there. */
  readonly files: Readonly<Record<string, string | null>>;
  /** The files of which it asked only whether they are there, as of a lockfile. */
  readonly present: readonly string[];
  readonly listings: readonly Listing[];
}

interface Listing {
  readonly folder: string;
  readonly files: readonly string[];
  /** The name of each folder that it came to, and whether it passed that over. */
  readonly skips: readonly (readonly [string, boolean])[];
}

type SkipsFolder = Parameters<Host['list']>[1];

const FOLDER = 'folder';
/** Stands for the hash of a file that a batch has seen in two states, and matches neither. */
const UNSTEADY = 'unsteady';

export function hashOf(content: string | Uint8Array): string {
  return process.getBuiltinModule('node:crypto').hash('sha256', content, 'base64url');
}

/** The disk, which notes what is asked of it. */
export class Witness implements Host {
  readonly #files = new Map<string, string | null>();
  readonly #present = new Set<string>();
  readonly #listings: (Listing & { readonly skipsFolder: SkipsFolder })[] = [];
  readonly #ofBatch: Map<string, string | null>;
  #hasSeenChange = false;

  /** Projects of one batch read a description once, so their witnesses share `ofBatch`. */
  constructor(ofBatch: Map<string, string | null> = new Map()) {
    this.#ofBatch = ofBatch;
  }

  read(path: string, limit?: number): Uint8Array | undefined {
    let bytes: Uint8Array | undefined;
    try {
      bytes = diskHost.read(path, limit);
    } catch (error) {
      this.#note(path, existsSync(join(path, '/')) ? FOLDER : 'unreadable');
      throw error;
    }
    if (bytes && limit === 0) this.#present.add(path);
    else this.#note(path, bytes ? hashOf(bytes) : null);
    return bytes;
  }

  list(folder: string, skipsFolder?: SkipsFolder): string[] {
    const listing = listingOf(folder, skipsFolder);
    this.#listings.push({ ...listing, skipsFolder });
    return [...listing.files];
  }

  /** How the disk is with `changes` made. Nothing, if something else has changed it during the run. */
  evidence(
    inputs: readonly string[],
    directory: string,
    changes: readonly Change[],
  ): Evidence | undefined {
    const written = new Map(
      changes.map((change) => [
        join(directory, change.path),
        change.action === 'delete' ? null : hashOf(change.content),
      ]),
    );
    const listings: Listing[] = [];
    for (const { folder, files, skipsFolder } of this.#listings) {
      const now = listingOf(folder, skipsFolder);
      const untouched = (paths: readonly string[]): string =>
        paths.filter((path) => !written.has(path)).join('\0');
      if (untouched(now.files) !== untouched(files)) return undefined;
      listings.push(now);
    }
    const shared = [...this.#ofBatch].filter(([path]) => inputs.includes(path));
    const files = Object.fromEntries([...this.#files, ...shared, ...written]);
    return this.#hasSeenChange ? undefined : { files, present: [...this.#present], listings };
  }

  #note(path: string, hash: string | null): void {
    this.#hasSeenChange ||= this.#files.has(path) && this.#files.get(path) !== hash;
    this.#files.set(path, hash);
    const earlier = this.#ofBatch.get(path);
    this.#ofBatch.set(path, earlier === undefined || earlier === hash ? hash : UNSTEADY);
  }
}

function listingOf(folder: string, skipsFolder: SkipsFolder): Listing {
  const skips = new Map<string, boolean>();
  const files = diskHost.list(folder, (name) => {
    const isSkipped = skipsFolder?.(name) ?? false;
    skips.set(name, isSkipped);
    return isSkipped;
  });
  return { folder, files, skips: [...skips] };
}

/** Whether a run would see the same again. */
export function stillHolds({ files, present, listings }: Evidence): boolean {
  return (
    listings.every(isListedAlike) &&
    present.every((path) => existsSync(path)) &&
    Object.entries(files).every(([path, hash]) => hashAt(path) === hash)
  );
}

function isListedAlike({ folder, files, skips }: Listing): boolean {
  const known = new Map(skips);
  let hasNewFolder = false;
  const now = diskHost.list(folder, (name) => known.get(name) ?? (hasNewFolder = true));
  return !hasNewFolder && now.join('\0') === files.join('\0');
}

function hashAt(path: string): string | null | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return null;
  if (stats.isDirectory()) return FOLDER;
  // A pipe would be empty for the run that follows.
  return stats.isFile() ? hashOf(diskHost.read(path) as Uint8Array) : undefined;
}
