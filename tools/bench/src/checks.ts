import { GEN_BIN } from '@gen/harness';
import { compare, floorOf } from './compare.ts';
import { githubDescription, peer } from './peers.ts';

export async function benchChecks(): Promise<void> {
  const spec = await githubDescription();
  const { bin } = await peer('@redocly/cli');
  const jobs = {
    floor: floorOf(spec),
    'gen validate': () => [GEN_BIN, 'validate', spec],
    'gen lint': () => [GEN_BIN, 'lint', spec],
    'gen diff': () => [GEN_BIN, 'diff', spec, spec],
    'redocly lint': () => [bin, 'lint', spec],
  };
  compare("Checking GitHub's description", jobs, 5);
}
