import { spawn } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { GEN_BIN, scratchFolder } from '@gen/harness';
import { compare, withSpread } from './compare.ts';
import { measure } from './measure.ts';
import { genJob, githubDescription } from './peers.ts';

const ROUNDS = 9;
const EDITED = '"summary": "Get a repository';

/** A sync that has nothing to do, and one edit under `--watch`, each against a cold run. */
export async function benchSync(): Promise<void> {
  const text = readFileSync(await githubDescription(), 'utf8');
  for (const target of ['fetch:client', 'nest:server']) {
    const folder = scratchFolder('bench', 'sync');
    const [spec, project] = [join(folder, 'openapi.json'), join(folder, 'project')];
    writeFileSync(spec, text);
    measure([GEN_BIN, target, spec, '--directory', project]);
    const cold = genJob(target, spec);
    const sync = [GEN_BIN, 'sync', project];
    compare(
      `${target}, with nothing changed`,
      { cold, sync: () => sync, '--check': () => [...sync, '--check'] },
      ROUNDS,
    );

    const watcher = spawn(process.execPath, [...sync, '--watch'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const lines = createInterface(watcher.stdout)[Symbol.asyncIterator]();
    const until = async (wanted: RegExp): Promise<void> => {
      for (
        let line = await lines.next();
        !wanted.test(line.value as string);
        line = await lines.next()
      )
        if (line.done) throw new Error('gen sync --watch has ended.');
    };
    try {
      const ratios: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        await until(/^Watching/);
        const { seconds } = measure(cold());
        writeFileSync(`${spec}.new`, text.replace(`${EDITED}"`, `${EDITED}, take ${round}"`));
        const start = performance.now();
        renameSync(`${spec}.new`, spec);
        await until(/ updated/);
        ratios.push((performance.now() - start) / 1000 / seconds);
      }
      console.log(
        `From an edit under --watch to its files: ${withSpread(ratios)} of a cold run, and ${ratios[0]?.toFixed(2)} for the first.`,
      );
    } finally {
      watcher.kill();
    }
  }
}
