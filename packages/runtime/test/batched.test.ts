import { spawnSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { batched } from '../src/service/batched.ts';

test('lines that come together are one write, in their order', async () => {
  const writes = [];
  const lines = batched({ write: (text) => writes.push(text) }, new EventEmitter());
  for (const line of ['a\n', 'b\n']) lines.write(line);
  expect(writes).toEqual([]);

  await vi.waitFor(() => expect(writes).toEqual(['a\nb\n']));
  lines.write('c'.repeat(100_000));
  expect(writes).toHaveLength(2);
});

test.each(['process.exit(1)', 'throw new Error()', 'Promise.reject(new Error())'])(
  "none of pino's is lost to %s",
  (ending) => {
    const program = `import { destination, pino } from 'pino';
      import { batched } from '@gen/runtime/service/batched';
      const logger = pino({}, batched(destination({ sync: true }), process));
      process.on('exit', () => logger.info('late'));
      logger.info('early');
      ${ending};`;
    const { stdout, status } = spawnSync(process.execPath, ['--input-type=module', '-e', program]);

    expect(status).toBe(1);
    expect(String(stdout).match(/(?<="msg":")\w+/g)).toEqual(['early', 'late']);
  },
);

test('a destination that fails is reported, and ends neither the process nor the others', () => {
  const program = `import { batched } from '@gen/runtime/service/batched';
    const full = batched({ write() { throw new Error('no space'); } }, process);
    const sound = batched(process.stdout, process);
    full.write('a');
    setTimeout(() => (full.write('b'), sound.write('alive'), process.exit()), 20);`;
  const ended = spawnSync(process.execPath, ['--input-type=module', '-e', program]);

  expect([ended.status, String(ended.stdout)]).toEqual([0, 'alive']);
  expect(String(ended.stderr)).toContain('Log lines are lost. Error: no space');
});
