import type { Place } from '../ir/common.ts';
import type { Diagnostic, Position } from './diagnostic.ts';

/** What is known of where an error arose. */
interface Scene {
  readonly place?: Place;
  readonly position?: Position;
  /** The name of the target that was running. */
  readonly target?: string;
}

/** An error that ended a run, for the user. */
export interface Failure {
  /** False when the machine refused, as with a full disk or a missing permission. */
  readonly isOwn: boolean;
  /** One line. */
  readonly message: string;
}

/** Each plugin may have its own copy of this module, so an error's scene is found by a name. */
const SCENE = Symbol.for('gen.scene');

const REFUSALS = new Map(
  Object.entries({
    'ENOSPC EDQUOT': 'the disk is full',
    'EACCES EPERM': 'permission is denied',
    EROFS: 'the disk is read-only',
    EIO: 'the disk has failed',
    EBUSY: 'another program holds it',
    EFBIG: 'it is larger than the system allows',
    'EMFILE ENFILE': 'too many files are open',
    ENAMETOOLONG: 'its name is too long',
    ELOOP: 'its links form a loop',
    'ENOTDIR EEXIST': 'a file is in the place of a folder',
    'EISDIR ERR_FS_EISDIR': 'it is a folder',
  }).flatMap(([codes, words]) => codes.split(' ').map((code) => [code, words] as const)),
);

const LONGEST_CAUSE = 300;

/** Runs `job`. Should it throw, the error keeps this place, unless it has one from further in. */
export function placing<Result>(spot: { readonly place: Place }, job: () => Result): Result {
  try {
    return job();
  } catch (error) {
    throw withScene(error, { place: sceneOf(error).place ?? spot.place });
  }
}

type Locate = (diagnostics: readonly Diagnostic[]) => Diagnostic[];

/** Runs `job`. Should it throw, the error's place gets its line and column. */
export function locating<Result>(locate: Locate, job: () => Result): Result {
  try {
    return job();
  } catch (error) {
    throw located(error, locate);
  }
}

export function located(error: unknown, locate: Locate): unknown {
  const { place, position } = sceneOf(error);
  if (!place || position) return error;
  const [found] = locate([{ severity: 'error', code: '', message: '', hint: '', place }]);
  return found?.position
    ? withScene(error, { place: found.place ?? place, position: found.position })
    : error;
}

/** The same error, since callers of the library may know it by its class. */
export function withScene(error: unknown, scene: Scene): unknown {
  if (error instanceof Object)
    Reflect.defineProperty(error, SCENE, {
      value: { ...sceneOf(error), ...scene },
      configurable: true,
    });
  return error;
}

function sceneOf(error: unknown): Scene {
  return (error as { [SCENE]?: Scene } | null | undefined)?.[SCENE] ?? {};
}

/** Why the machine refused, if that is what this error says. */
function refusalOf(error: unknown): string | undefined {
  const { code = '', syscall } = (error ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : REFUSALS.get(code);
}

/** Says whose fault a thrown error is, and where in the description it arose if that is known. */
export function explainFailure(error: unknown): Failure {
  const refusal = refusalOf(error);
  if (refusal !== undefined) {
    const { path = 'the output' } = error as NodeJS.ErrnoException;
    return { isOwn: false, message: oneLine(`Can't use ${path}: ${refusal}.`) };
  }
  const { place, position, target = '@gen/' } = sceneOf(error);
  const culprit = target.startsWith('@gen/') ? 'Gen itself' : `the Gen plugin ${target}`;
  const line = position ? `:${position.line}:${position.column}` : '';
  const where = place ? `, near ${place.file}${line} (#${place.pointer})` : '';
  const text = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
  const cause = (text.split('\n')[0] as string).slice(0, LONGEST_CAUSE).replace(/\.$/, '');
  return { isOwn: true, message: oneLine(`A fault in ${culprit}${where}: ${cause}.`) };
}

function inspect(value: unknown): string {
  return process.getBuiltinModule('node:util').inspect(value, { breakLength: Infinity });
}

/** A description's text must not be able to steer the terminal. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}
