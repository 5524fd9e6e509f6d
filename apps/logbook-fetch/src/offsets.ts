import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export interface Progress {
  /** The bytes that have been sent. */
  readonly offset: number;
  /** A digest of the last of them. It no longer fits once the file has been truncated or replaced. */
  readonly mark: string;
}

const VERSION = 1;

/** How far each file has been sent, by device and inode, which a rotated file keeps. */
export class Offsets {
  readonly #path: string;
  readonly #files: Map<string, Progress>;

  constructor(path: string) {
    this.#path = path;
    const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const { version = VERSION, files = {} } = JSON.parse(text || '{}') as {
      version?: number;
      files?: Record<string, Progress>;
    };
    if (version > VERSION) throw new Error(`${path} was written by a newer shipper.`);
    this.#files = new Map(Object.entries(files));
  }

  get(file: string): Progress | undefined {
    return this.#files.get(file);
  }

  set(file: string, progress: Progress): void {
    this.#files.set(file, progress);
    const draft = `${this.#path}.new`;
    writeFileSync(
      draft,
      JSON.stringify({ version: VERSION, files: Object.fromEntries(this.#files) }),
    );
    renameSync(draft, this.#path);
  }

  keepOnly(files: ReadonlySet<string>): void {
    for (const file of this.#files.keys()) if (!files.has(file)) this.#files.delete(file);
  }
}
