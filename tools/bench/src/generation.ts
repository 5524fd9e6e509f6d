import { compare, floorOf } from './compare.ts';
import { genJob, githubDescription, ngOpenapiGenJob, peerJobs } from './peers.ts';
import { ordinary, saved } from './synthetic.ts';

const TARGETS = [
  'fetch:client',
  'angular:client',
  'elm:client',
  'hono:server',
  'koa:server',
  'nest:server',
];

async function jobsFor(spec: string): Promise<Record<string, () => readonly string[]>> {
  return {
    ...Object.fromEntries(TARGETS.map((target) => [target, genJob(target, spec)])),
    ...(await peerJobs(spec)),
  };
}

export async function benchGeneration(): Promise<void> {
  const spec = await githubDescription();
  compare(
    "Generating from GitHub's description",
    {
      floor: floorOf(spec),
      ...(await jobsFor(spec)),
      'nest:server, all schemas': genJob('nest:server', spec, '--keepUnusedSchemas'),
    },
    5,
  );
}

/** Each target against the fastest peer, in enough rounds to tell them apart. */
export async function benchCold(): Promise<void> {
  const spec = await githubDescription();
  const targets = TARGETS.map((target) => [target, genJob(target, spec)] as const);
  compare(
    "Generating from GitHub's description, against ng-openapi-gen",
    { 'ng-openapi-gen': await ngOpenapiGenJob(spec), ...Object.fromEntries(targets) },
    11,
  );
}

export async function benchSmall(): Promise<void> {
  const jobs = await jobsFor(saved('small', ordinary(20)));
  compare('Generating from 20 operations', { 'bare start': () => ['-e', '0'], ...jobs }, 11);
}
