import { setOwn, type Fields } from '../data.ts';
import { stringifyJson } from '../json.ts';
import type { Eraser } from './eraser.ts';

/** Of an error's causes and members together, and of the fields of each. */
const MOST = 10;

/**
 * A copy of what was thrown, with no secret in its texts or in those of its causes. Of its other
 * fields it keeps the plain ones, such as `code`: an object there may be a whole request.
 */
export function maskedError(thrown: unknown, makeEraser: () => Eraser): unknown {
  let left = MOST;
  let eraser: Eraser;

  function copyOf(error: unknown): unknown {
    left--;
    if (!(error instanceof Error)) return eraser.erase(textOf(error));
    const message = textOf(error.message);
    const copy = new Error(eraser.erase(message));
    const set = (key: string, value: unknown): unknown =>
      Object.defineProperty(copy, key, { value, writable: true, configurable: true });
    set('name', eraser.erase(textOf(error.name)));
    // Cleared by itself, a long message does not push the frames out.
    const stack = textOf(error.stack ?? '');
    const at = stack.indexOf(message);
    const [head, frames] = [stack.slice(0, at), stack.slice(at + message.length)];
    const isOutside = message !== '' && head.endsWith(': ') && /^(\n|$)/.test(frames);
    copy.stack = isOutside
      ? eraser.erase(head) + copy.message + eraser.erase(frames)
      : eraser.erase(stack);

    for (const [key, value] of Object.entries(error).slice(0, MOST)) {
      const isPlain = typeof value === 'string' || typeof value === 'number';
      if (!isPlain || ['name', 'message', 'stack', 'cause'].includes(key)) continue;
      const text = eraser.erase(String(value));
      setOwn(copy as unknown as Fields, key, text === String(value) ? value : text);
    }
    if (error.cause !== undefined && left > 0) set('cause', copyOf(error.cause));
    const { errors } = error as { errors?: unknown };
    if (error instanceof AggregateError && Array.isArray(errors))
      set(
        'errors',
        errors.slice(0, MOST).flatMap((one) => (left > 0 ? [copyOf(one)] : [])),
      );
    return copy;
  }

  try {
    eraser = makeEraser();
    return copyOf(thrown);
  } catch {
    // A getter of the app's own has thrown.
    return 'The error is not shown, since it could not be cleared of secrets.';
  }
}

/** Of an object that is no error, only the plain fields. */
function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return stringifyJson(
    Object.fromEntries(
      Object.entries(value).filter(
        ([, field]) => typeof field !== 'object' && typeof field !== 'function',
      ),
    ),
  );
}
