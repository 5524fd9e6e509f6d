import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { entryOfJson } from '@gen/logbook/lines';
import { isStatusError, unwrap, type EntriesClient, type Entry } from './generated/index.js';
import type { Offsets } from './offsets.js';
import { readLines } from './reader.js';

/** With the number or the date that rotation adds. */
const LOG_FILE = /\.(jsonl|ndjson)([.-][\d-]+)?$/;

interface Parcel {
  readonly entry: Entry;
  readonly where: string;
}

/**
 * Sends all that is new. An offset moves only once its lines are acknowledged, so a crash sends some
 * of them again, and the server knows those by their ids.
 */
export async function ship(
  folders: readonly string[],
  offsets: Offsets,
  api: EntriesClient,
): Promise<void> {
  const present = new Set<string>();
  for (const folder of folders) {
    for (const name of await readdir(folder)) {
      const path = join(folder, name);
      // It may have been rotated away just now.
      const stats = await stat(path, { bigint: true }).catch(() => undefined);
      const identity = `${stats?.dev}:${stats?.ino}`;
      if (!stats?.isFile() || !(LOG_FILE.test(name) || offsets.get(identity))) continue;
      present.add(identity);
      await shipFile(path, offsets, api);
    }
  }
  offsets.keepOnly(present);
}

async function shipFile(path: string, offsets: Offsets, api: EntriesClient): Promise<void> {
  const file = await open(path).catch((error: Error) => reportOnce(error.message));
  if (!file) return;
  try {
    const { dev, ino } = await file.stat({ bigint: true });
    const identity = `${dev}:${ino}`;
    for (
      let batch;
      (batch = await readLines(file, offsets.get(identity)));
      offsets.set(identity, batch.progress)
    ) {
      const parcels = batch.lines.flatMap(({ text, offset, place }): Parcel[] => {
        if (text === '') return [];
        const [entry, where] = [entryOfJson(text, place), `${path} at byte ${offset}`];
        if (typeof entry === 'string') reportOnce(`Skipped the line of ${where}: ${entry}.`);
        return typeof entry === 'string' ? [] : [{ entry, where }];
      });
      await send(parcels, api);
    }
  } finally {
    await file.close();
  }
}

/** A batch that is refused is halved until the line at fault is alone. */
async function send(parcels: readonly Parcel[], api: EntriesClient): Promise<void> {
  if (parcels.length === 0) return;
  try {
    await unwrap(api.addEntries({ body: parcels.map(({ entry }) => entry) }));
  } catch (error) {
    if (!isStatusError(error, 'addEntries') || (error.status !== 400 && error.status !== 413))
      throw error;
    if (parcels.length === 1)
      return reportOnce(`Skipped the line of ${parcels[0]?.where}: ${error.body.detail}`);
    await send(parcels.slice(0, parcels.length >> 1), api);
    await send(parcels.slice(parcels.length >> 1), api);
  }
}

const reported = new Set<string>();

/** While the server is away, the same lines are read again and again. */
function reportOnce(message: string): undefined {
  if (reported.size > 10_000) reported.clear();
  if (!reported.has(message)) console.error(message);
  reported.add(message);
}
