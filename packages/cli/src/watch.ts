import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

/** Between looks. It grows with the files, so that a description in many parts costs no more to watch. */
const INTERVAL_MS = { least: 20, forEachFile: 1, most: 150 };

/**
 * Runs `job`, and again whenever one of the files that it names has changed. It looks and does not
 * listen, which also sees a file that an editor replaces, one that is still missing, and network drives.
 * With `ofFirstRun`, the job has run once already, and gave those files. It ends when the job gives nothing.
 */
export async function watch(
  job: () => Promise<readonly string[] | undefined>,
  ofFirstRun?: readonly string[],
): Promise<void> {
  for (let known = ofFirstRun; ; known = undefined) {
    const startedAt = Date.now();
    const named = known ?? (await job());
    if (!named) return;
    const files = [...new Set(named)];
    const seen = files.map(stampOf);
    const interval = Math.min(
      INTERVAL_MS.least + files.length * INTERVAL_MS.forEachFile,
      INTERVAL_MS.most,
    );
    // A file that was saved while the job ran may have been read before that.
    let hasChanged = seen.some((stamp) => stamp >= startedAt && stamp <= Date.now());
    do {
      await setTimeout(interval);
      hasChanged ||= files.some((file, index) => stampOf(file) !== seen[index]);
    } while (!hasChanged);
  }
}

function stampOf(file: string): number {
  try {
    return statSync(file).ctimeMs;
  } catch {
    return 0;
  }
}
