export { pull, type PullOptions, type PullResult } from './pull.ts';
