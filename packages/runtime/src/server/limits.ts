// For ejected templates, plugins and projects that import the module by this path.
export { DEFAULT_LIMITS, DISCARD, limitExceeded, type Limits } from '../http/limits.ts';
