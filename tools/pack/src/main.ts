import { join, relative } from 'node:path';
import { ROOT } from '@gen/harness';
import { packAll } from './pack.ts';

for (const path of (await packAll(join(ROOT, 'dist/packages'))).values())
  console.log(relative(ROOT, path));
