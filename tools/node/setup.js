// Installs the workspace if that is still to do, and brings its build up to date. This runs before
// the pinned Node is there, so it is plain JavaScript.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const root = new URL('../..', import.meta.url);

/**
 * @param {string} path
 * @returns {number} When the file last changed, or 0 if it is not there.
 */
function changedAt(path) {
  return statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

// npm writes this file last, so it also tells whether an install ran to its end.
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
// Installing builds as well.
execSync(
  isInstalled
    ? 'npm run --silent prepare'
    : 'npm ci --include=dev --no-audit --no-fund --loglevel=error',
  { cwd: root, stdio: 'inherit' },
);
