import type { Command } from './command.ts';

/** Each is loaded only when it is run. */
export const COMMANDS: ReadonlyMap<string, () => Promise<Command>> = new Map<
  string,
  () => Promise<Command>
>([
  ['sync', () => import('./sync.ts')],
  ['validate', () => import('./validate.ts')],
  ['lint', () => import('./lint.ts')],
  ['diff', () => import('./diff.ts')],
  ['mock', () => import('./mock.ts')],
  ['bundle', () => import('./bundle.ts')],
  ['pull', () => import('./pull.ts')],
  ['eject', () => import('./eject.ts')],
  ['ir', () => import('./ir.ts')],
]);
