// Runs lines for the shell at the same time, and fails if one does. The first prints as it goes, and
// the others once all have ended, so that no two reports are mixed.
import { spawn } from 'node:child_process';

/**
 * @param {string} line
 * @param {number} index
 * @returns {Promise<{ code: number | null, output: import('node:buffer').Buffer[] }>}
 */
function run(line, index) {
  const child = spawn(line, { shell: true, stdio: index === 0 ? 'inherit' : 'pipe' });
  const output = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => output.push(chunk));
  return new Promise((resolve) => child.once('close', (code) => resolve({ code, output })));
}

const outcomes = await Promise.all(process.argv.slice(2).map(run));
for (const chunk of outcomes.flatMap(({ output }) => output)) process.stdout.write(chunk);
process.exitCode = outcomes.every(({ code }) => code === 0) ? 0 : 1;
