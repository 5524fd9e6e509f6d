import { HttpError } from '../http/errors.ts';

/** Refuses with 503 when `work` takes too long. */
export function within<Value>(
  milliseconds: number,
  work: Promise<Value>,
  onTimeout: (refusal: HttpError) => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const refusal = new HttpError(
        503,
        `The request passes the limit timeout, which is ${milliseconds} ms.`,
      );
      reject(refusal);
      onTimeout(refusal);
    }, milliseconds);
    void work.then(resolve, reject).then(() => clearTimeout(timer));
  });
}
