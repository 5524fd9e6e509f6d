import { join } from 'node:path';
import { GEN_BIN, install, scratchFolder, writeFiles } from '@gen/harness';
import { compare } from './compare.ts';

const TYPES = 2000;

/** Both read the same file with the same tsconfig, and write the schemas of all its types. */
export async function benchCodeFirst(): Promise<void> {
  const peer = join(
    await install('ts-json-schema-generator', '2.10.0'),
    'bin/ts-json-schema-generator.js',
  );
  const folder = scratchFolder('bench', 'code-first');
  const compilerOptions = { strict: true, lib: ['es2023'], module: 'preserve', types: [] };
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'api.ts': `interface Page<T> { items: T[]; next?: string }\n${Array.from({ length: TYPES / 4 }, (_, at) => fourTypes(at)).join('')}`,
  });
  const [api, config] = [join(folder, 'api.ts'), join(folder, 'tsconfig.json')];
  const theirs = [peer, '--path', api, '--tsconfig', config, '--out', join(folder, 'theirs.json')];
  compare(
    `Reading ${TYPES} TypeScript types`,
    {
      'ts-json-schema-generator': () => theirs,
      'The same, with --no-type-check': () => [...theirs, '--no-type-check'],
      'gen bundle': () => [GEN_BIN, 'bundle', api, '--format', 'json'],
    },
    7,
  );
}

function fourTypes(at: number): string {
  return `
export type State${at} = 'new' | 'paid' | 'step${at}';
/** An order. */
export interface Order${at} {
  /** @minimum 1 */
  id: number;
  /** @maxLength 80 */
  name: string;
  state?: State${at};
  placedAt: Date;
  tags: string[];
  parent: Order${Math.floor(at / 2)} | null;
}
export type Change${at} = Partial<Omit<Order${at}, 'id'>>;
export interface Listing${at} { page: Page<Order${at}>; counts: Record<string, number> }
`;
}
