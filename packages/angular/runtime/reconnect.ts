import { Reconnection, type ReconnectOptions } from '@gen/runtime/client/reconnection';
import type { AnyResult } from '@gen/runtime/client/result';
import { defer, EMPTY, filter, repeat, retry, timer, type Observable } from 'rxjs';

/** The results of one connection after another, for as long as an event stream goes on. */
export function reconnecting(
  options: true | ReconnectOptions,
  send: (reconnection: Reconnection) => Observable<AnyResult>,
): Observable<AnyResult> {
  const reconnection = new Reconnection(options);
  const pause = (error?: unknown): Observable<unknown> => {
    const wait = reconnection.waitAfter(error);
    return wait === undefined ? EMPTY : timer(wait);
  };
  return defer(() => send(reconnection)).pipe(
    filter(({ status }) => status !== 204 || !reconnection.hasBegun),
    retry({ delay: pause }),
    repeat({ delay: () => pause() }),
  );
}
