/** A place for uploads that are too large to keep in memory. */
export interface Spool {
  /** Gives one request a folder of its own. */
  open(): SpoolFolder;
}

export interface SpoolFolder {
  write(chunks: AsyncIterable<Uint8Array>): Promise<Blob>;
  /** Removes the folder, also when it is called during a write. */
  remove(): Promise<void>;
}

/** The part of `node:fs` that is needed. It is passed in, so that this file runs on any platform. */
export interface FileSystem {
  openAsBlob(path: string): Promise<Blob>;
  readonly promises: {
    mkdtemp(prefix: string): Promise<string>;
    writeFile(path: string, data: AsyncIterable<Uint8Array>): Promise<void>;
    rm(path: string, options: { recursive: boolean; force: boolean }): Promise<void>;
  };
}

/** Spools to a private folder for each request, inside `parent`. No name comes from the client. */
export function diskSpool(fs: FileSystem, parent: string): Spool {
  return {
    open() {
      const folder = fs.promises.mkdtemp(`${parent}/upload-`);
      let count = 0;
      const removeFolder = async (): Promise<void> =>
        fs.promises.rm(await folder, { recursive: true, force: true });
      let writing: Promise<unknown> = folder;

      async function write(chunks: AsyncIterable<Uint8Array>): Promise<Blob> {
        const path = `${await folder}/${++count}`;
        await fs.promises.writeFile(path, chunks);
        return fs.openAsBlob(path);
      }
      return {
        write: (chunks) => (writing = write(chunks)),
        remove: () => writing.then(removeFolder, removeFolder),
      };
    },
  };
}
