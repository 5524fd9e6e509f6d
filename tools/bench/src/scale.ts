import { rounded } from './compare.ts';
import { measure, median, type Cost } from './measure.ts';
import { genJob } from './peers.ts';
import { saved, SHAPES } from './synthetic.ts';

const TARGETS = ['fetch:client', 'elm:client', 'nest:server'];

/** What ten times the size costs. */
export function benchScale(): void {
  const rows = Object.entries(SHAPES).flatMap(([name, [size, make]]) => {
    const specs = [saved('tenth', make(size / 10)), saved('whole', make(size))];
    return TARGETS.map((target) => {
      const runs = Array.from(
        { length: 3 },
        () => specs.map((spec) => measure(genJob(target, spec)())) as [Cost, Cost],
      );
      const ratio = (key: keyof Cost): number =>
        rounded(median(runs.map(([tenth, whole]) => whole[key] / tenth[key])), 1);
      const seconds = rounded(median(runs.map(([, whole]) => whole.seconds)), 2);
      return {
        shape: `${size} ${name}`,
        target,
        'wall (s)': seconds,
        '× time': ratio('seconds'),
        '× memory': ratio('megabytes'),
      };
    });
  });
  console.log('Each shape against a tenth of it, medians of 3 runs:');
  console.table(rows);
}
