import { runTarget } from '@gen/core/testing';
import { targets } from '@gen/go';
import { goOrThrow, scratchFolder, writeFiles } from '@gen/harness';
import { handlersSource, mainSource, MODULE } from './go-sources.ts';
import { operationOn, type Trial } from './judge.ts';

/** A generated package, with an operation for each of some trials. */
interface Server {
  readonly trials: readonly Trial[];
  readonly files: Readonly<Record<string, string>>;
}

const RUNTIME = 'api/internal/';
const HAS_ID = /"\$?id":/;

/** Builds one program of all the servers, which sends them their bodies at the same time. */
export async function judgeOnGo(
  trials: readonly Trial[],
  race: boolean,
): Promise<(number[] | undefined)[]> {
  const servers: Server[] = [];
  for (const batch of batchesOf(trials)) servers.push(...(await generate(batch)));

  const folder = scratchFolder('vectors', 'go');
  writeFiles(folder, {
    ...Object.fromEntries(servers.flatMap(placedFiles)),
    'go.mod': `module ${MODULE}\n\ngo 1.26\n`,
    'main.go': mainSource(servers.length),
    'bodies.json': JSON.stringify(servers.map((one) => one.trials.map(({ bodies }) => bodies))),
  });
  const printed = await goOrThrow(['run', ...(race ? ['-race'] : []), '.'], folder);

  const statuses = (JSON.parse(printed) as number[][][]).flat();
  const served = servers.flatMap((server) => server.trials);
  return trials.map((trial) => statuses[served.indexOf(trial)]);
}

/** Each package takes time to compile, so schemas share a description, unless they have ids that could meet. */
function batchesOf(trials: readonly Trial[]): Trial[][] {
  const batches = new Map<unknown, Trial[]>();
  for (const trial of trials) {
    const key = HAS_ID.test(JSON.stringify(trial.schema)) ? trial : trial.openapi;
    batches.set(key, [...(batches.get(key) ?? []), trial]);
  }
  return [...batches.values()];
}

/** Leaves out the trials whose schemas Gen refuses. */
async function generate(trials: readonly Trial[]): Promise<Server[]> {
  const paths = trials.map((_, index): [string, object] => [
    `/${index}`,
    { post: { ...operationOn(`schema${index}.json`, `check${index}`), tags: ['vectors'] } },
  ]);
  const { ok, files } = await runTarget(
    targets.server,
    { openapi: trials[0]?.openapi, paths: Object.fromEntries(paths) },
    {
      files: Object.fromEntries(
        trials.map(({ schema }, index) => [`schema${index}.json`, JSON.stringify(schema)]),
      ),
      options: { module: MODULE, scaffold: false, allowRemoteRefs: true },
    },
  );
  if (ok) return [{ trials, files }];
  if (trials.length === 1) return [];
  const half = trials.length >> 1;
  return [...(await generate(trials.slice(0, half))), ...(await generate(trials.slice(half)))];
}

/** Each package moves a level down, from where it can still import the one copy of the runtime. */
function placedFiles({ trials, files }: Server, index: number): [string, string][] {
  const home = `api/s${index}/`;
  return [
    ...Object.entries(files).flatMap(([path, text]): [string, string][] => {
      if (path.startsWith(RUNTIME)) return [[path, text]];
      return /^api\/[^/]+$/.test(path) ? [[path.replace('api/', home), text]] : [];
    }),
    [`${home}handlers.go`, handlersSource(trials.length)],
  ];
}
