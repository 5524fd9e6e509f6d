import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DEPARTURES, type Departure } from './departures.ts';
import { judgeOnGo } from './go.ts';
import { judgeOnHono } from './hono.ts';
import type { Judge } from './judge.ts';
import { offlineFetch } from './remotes.ts';

interface Group {
  readonly description: string;
  readonly schema: unknown;
  readonly tests: readonly {
    readonly description: string;
    readonly data: unknown;
    readonly valid: boolean;
  }[];
}

const [ACCEPTED, REFUSED] = [204, 400];
const DRAFTS = { draft4: '3.0.3', 'draft2020-12': '3.1.0' };
const CHECKED_FORMATS =
  /^optional\/format\/(date|date-time|time|duration|uuid|email|uri|ipv4|ipv6|hostname)\.json$/;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    target: { type: 'string', default: 'hono:server' },
    race: { type: 'boolean', default: false },
  },
});
const judge = new Map<string, Judge>([
  ['hono:server', judgeOnHono],
  ['go:server', (trials) => judgeOnGo(trials, options.race)],
]).get(options.target);

const suite = resolve(process.env['INIT_CWD'] ?? '.', positionals[0] ?? '');
if (!judge || !existsSync(join(suite, 'remotes'))) {
  console.error(
    'Usage: npm run vectors -- DIR [--target hono:server | --target go:server [--race]]\n' +
      'DIR has the folders draft4, draft2020-12 and remotes.',
  );
  process.exit(2);
}

globalThis.fetch = offlineFetch(suite);

/** The required vectors, and the optional ones of the formats that servers check. */
function filesOf(draft: string): string[] {
  return readdirSync(join(suite, draft), { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /^[^/]+\.json$/.test(name) || CHECKED_FORMATS.test(name));
}

const groups = Object.entries(DRAFTS).flatMap(([draft, openapi]) =>
  filesOf(draft).flatMap((file) =>
    (JSON.parse(readFileSync(join(suite, draft, file), 'utf8')) as Group[]).map((group) => ({
      ...group,
      title: `${draft}/${file}: ${group.description}`,
      openapi,
      bodies: group.tests.map(({ data }) => JSON.stringify(data)),
    })),
  ),
);
const results = await judge(groups);

const departures = DEPARTURES.filter(({ target = options.target }) => target === options.target);
const counts = new Map<Departure, number>(departures.map((departure) => [departure, 0]));
let [passed, failed] = [0, 0];

for (const [index, { title, tests }] of groups.entries()) {
  for (const [place, { description, valid }] of tests.entries()) {
    const name = `${title}: ${description}`;
    const status = results[index]?.[place];
    const departure = departures.find(({ vectors }) => vectors.test(name));
    const isVerdict = status === undefined || status === ACCEPTED || status === REFUSED;
    if (status === (valid ? ACCEPTED : REFUSED)) passed++;
    else if (departure && isVerdict) counts.set(departure, (counts.get(departure) ?? 0) + 1);
    else console.log(`FAIL ${++failed}: ${name} (${status ?? 'not generated'})`);
  }
}

let expressible = 0;
for (const [{ reason, isExpressible }, count] of counts) {
  console.log(
    count === 0
      ? `FAIL ${++failed}: no vector needs the departure "${reason}"`
      : `${count} differ: ${reason}`,
  );
  if (isExpressible) expressible += count;
}
console.log(
  `${((100 * passed) / (passed + failed + expressible)).toFixed(2)}% of the vectors that OpenAPI can express pass.`,
);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
