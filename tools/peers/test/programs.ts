import { join } from 'node:path';
import { pythonWith } from '@gen/harness';

export const FIXTURES = join(import.meta.dirname, '../fixtures');

/** The Python that has a fixture's `requirements.txt`. */
export const installPython = (fixture) =>
  pythonWith(fixture, join(FIXTURES, fixture, 'requirements.txt'));
