// Runs the fuzz tests of the Go runtime one after another, since `go test` takes only one at a time.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GO_ENVIRONMENT, hasGo, ROOT } from '@gen/harness';

const RUNTIME = join(ROOT, 'packages/go/runtime');
const DURATION = /^(?:(?:\d+[hms])+|\d+x)$/;

function refuse(message: string): never {
  console.error(
    `${message}\nUsage: npm run fuzz:go -- [DURATION] [NAME], such as 10m pattern. Each test runs for 30s by default.`,
  );
  process.exit(2);
}

const words = process.argv.slice(2);
const duration = DURATION.test(words[0] ?? '') ? (words.shift() as string) : '30s';
const [wanted = '', extra] = words;
if (extra !== undefined) refuse('There are too many arguments.');
if (!hasGo) refuse('This needs Go 1.26 on the PATH.');

const tests = readdirSync(RUNTIME, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('_test.go'))
  .sort()
  .flatMap((path) =>
    [...readFileSync(join(RUNTIME, path), 'utf8').matchAll(/(?<=^func )Fuzz\w*/gm)].map(
      ([name]) => ({ folder: dirname(path), name, title: `${dirname(path)}/${name}` }),
    ),
  )
  .filter(({ title }) => title.includes(wanted));
if (tests.length === 0) refuse(`No fuzz test has "${wanted}" in its package or name.`);

const failed = tests.filter(({ folder, name, title }, index) => {
  console.log(`[${index + 1}/${tests.length}] ${title} for ${duration}`);
  // By default, Go may spend a minute on shrinking each new input, and tries no others meanwhile.
  const flags = ['-run=^$', `-fuzz=^${name}$`, `-fuzztime=${duration}`, '-fuzzminimizetime=200x'];
  const { status, signal } = spawnSync('go', ['test', ...flags], {
    cwd: join(RUNTIME, folder),
    env: { ...process.env, ...GO_ENVIRONMENT },
    stdio: 'inherit',
  });
  if (signal) process.exit(130);
  return status !== 0;
});

for (const { title } of failed) console.log(`FAIL ${title}`);
console.log(`${tests.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length === 0 ? 0 : 1;
