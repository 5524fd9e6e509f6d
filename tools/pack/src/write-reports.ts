import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PUBLISHED } from './packages.ts';
import { REPORT_FILE, reportOf } from './report.ts';

for (const one of PUBLISHED) writeFileSync(join(one.folder, REPORT_FILE), reportOf(one));
