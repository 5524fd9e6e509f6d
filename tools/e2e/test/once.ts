import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Has one of the test workers do `work`. The others wait for it, and share its failure. */
export async function once(lock: string, work: () => Promise<void>): Promise<void> {
  const outcome = join(lock, 'outcome');
  if (takeLock(lock)) {
    const failure = await work().then(
      () => '',
      (error: unknown) => String(error),
    );
    writeFileSync(`${outcome}.part`, failure);
    renameSync(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(200);
  const failure = readFileSync(outcome, 'utf8');
  if (failure !== '') throw new Error(failure);
}

function takeLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
