import { HttpError } from '../http/errors.ts';

const NOW = Promise.resolve();

/** Refuses with 503 when `work` takes too long. Work that has waited for nothing costs no timer. */
export function within<Value>(
  milliseconds: number,
  work: Promise<Value>,
  onTimeout: (refusal: HttpError) => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isSettled = false;
    const settle = (): void => {
      isSettled = true;
      if (timer !== undefined) clearTimeout(timer);
    };
    const expire = (): void => {
      const refusal = new HttpError(
        503,
        `The request passes the limit timeout, which is ${milliseconds} ms.`,
      );
      reject(refusal);
      onTimeout(refusal);
    };
    work.then(
      (value) => (settle(), resolve(value)),
      (error: Error) => (settle(), reject(error)),
    );
    void NOW.then(() => void (isSettled || (timer = setTimeout(expire, milliseconds))));
  });
}
