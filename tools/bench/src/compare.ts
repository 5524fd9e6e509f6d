import { measure, median, type Cost } from './measure.ts';

/** Gives the arguments for Node. It is called before each run, so it can empty a folder. */
export type Job = () => readonly string[];

export function floorOf(json: string): Job {
  return () => ['-e', 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', json];
}

/** Prints each job's medians, and its ratio to the first. Jobs take turns, so that noise falls on all alike. */
export function compare(title: string, jobs: Readonly<Record<string, Job>>, rounds: number): void {
  const costs = new Map(Object.keys(jobs).map((name) => [name, [] as Cost[]]));
  for (let round = 0; round < rounds; round++)
    for (const [name, job] of Object.entries(jobs)) costs.get(name)?.push(measure(job()));

  const [base = []] = costs.values();
  const rows = [...costs].map(([name, runs]) => [
    name,
    {
      'wall (s)': rounded(median(runs.map(({ seconds }) => seconds)), 3),
      ratio: withSpread(runs.map(({ seconds }, round) => seconds / (base[round] as Cost).seconds)),
      'CPU (s)': rounded(median(runs.map(({ cpuSeconds }) => cpuSeconds)), 2),
      'peak (MB)': Math.round(median(runs.map(({ megabytes }) => megabytes))),
    },
  ]);
  console.log(`${title}, medians of ${rounds} runs:`);
  console.table(Object.fromEntries(rows));
}

/** The median of the rounds' ratios, with the lowest and the highest. */
export function withSpread(ratios: readonly number[]): string {
  const [middle, lowest, highest] = [median(ratios), Math.min(...ratios), Math.max(...ratios)];
  return `${middle.toFixed(2)} (${lowest.toFixed(2)} to ${highest.toFixed(2)})`;
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
