import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { SPEC } from './project.ts';

/** The same description, as each option that changes a client's behaviour leaves it. */
const VARIANTS = {
  exact: ['--int64=bigint', '--clientName=Exact', '--testing'],
  checked: ['--validateResponses'],
};

/** Generates and compiles a client, with each variant in `src/NAME`. Returns its folder. */
export async function buildClient(name: 'fetch' | 'angular', purpose: string): Promise<string> {
  const folder = scratchFolder('conformance', purpose, `${name}-client`);
  const target = `${name}:client`;
  await Promise.all([
    generateProject(target, SPEC, folder),
    ...Object.entries(VARIANTS).map(([variant, flags]) =>
      generateProject(target, SPEC, join(folder, 'src', variant), ['--scaffold=false', ...flags]),
    ),
  ]);
  const { code, stdout } = await run('tsc', undefined, folder);
  if (code !== 0) throw new Error(`The ${name} client does not compile:\n${stdout}`);
  return folder;
}
