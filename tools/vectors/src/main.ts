import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEPARTURES, type Departure } from './departures.ts';
import { offlineFetch } from './remotes.ts';
import { serve } from './serve.ts';

interface Group {
  readonly description: string;
  readonly schema: unknown;
  readonly tests: readonly {
    readonly description: string;
    readonly data: unknown;
    readonly valid: boolean;
  }[];
}

const DRAFTS = { draft4: '3.0.3', 'draft2020-12': '3.1.0' };
const CHECKED_FORMATS =
  /^optional\/format\/(date|date-time|time|duration|uuid|email|uri|ipv4|ipv6|hostname)\.json$/;

const suite = resolve(process.env['INIT_CWD'] ?? '.', process.argv[2] ?? '');
if (!existsSync(join(suite, 'remotes'))) {
  console.error(
    'Usage: npm run vectors -- DIR, where DIR has the folders draft4, draft2020-12 and remotes.',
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

const counts = new Map<Departure, number>(DEPARTURES.map((departure) => [departure, 0]));
let [passed, failed] = [0, 0];

for (const [draft, openapi] of Object.entries(DRAFTS)) {
  for (const file of filesOf(draft)) {
    for (const group of JSON.parse(readFileSync(join(suite, draft, file), 'utf8')) as Group[]) {
      const accepts = await serve(openapi, group.schema);
      for (const { description, data, valid } of group.tests) {
        const name = `${draft}/${file}: ${group.description}: ${description}`;
        const departure = DEPARTURES.find(({ vectors }) => vectors.test(name));
        if ((await accepts?.(JSON.stringify(data))) === valid) passed++;
        else if (departure) counts.set(departure, (counts.get(departure) ?? 0) + 1);
        else console.log(`FAIL ${++failed}: ${name}${accepts ? '' : ' (not generated)'}`);
      }
    }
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
