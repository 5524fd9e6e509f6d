import { spawnSync } from 'node:child_process';

export interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** The process reports on itself as it ends, which works the same on every system. */
const REPORTER = `data:text/javascript,${encodeURIComponent(
  "process.on('exit', () => process.getBuiltinModule('fs').writeSync(3, JSON.stringify(process.resourceUsage())))",
)}`;

/** What one whole run of Node costs. */
export function measure(args: readonly string[]): Cost {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORTER, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  // A checker ends with 1 when it has findings.
  if (status !== 0 && (status !== 1 || !args.some((word) => /^(validate|lint)$/.test(word))))
    throw new Error(`node ${args.join(' ')} failed:\n${output[2]}`);
  const usage = JSON.parse(output[3] as string) as NodeJS.ResourceUsage;
  return {
    seconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] as number;
}
