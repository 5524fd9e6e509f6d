import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { diskSpool, type Spool } from '../body/spool.ts';

/** Spools to the system's temporary folder. */
export const temporarySpool: Spool = diskSpool(fs, tmpdir());
