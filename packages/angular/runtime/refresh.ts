import { Refresher, type Refresh, type RefreshOptions } from '@gen/runtime/client/refresher';
import {
  concatMap,
  dematerialize,
  finalize,
  from,
  isObservable,
  lastValueFrom,
  materialize,
  of,
} from 'rxjs';
import type { Refreshing } from './options.ts';

/**
 * After a 401, it calls `refresh` and sends the request once more. Calls that fail together share one
 * refresh. `refresh` may give a promise or an `Observable`.
 */
export function refreshOn401(refresh: Refresh, options?: RefreshOptions): Refreshing {
  const refresher = new Refresher(() => {
    const outcome = refresh();
    return isObservable(outcome) ? lastValueFrom(outcome, { defaultValue: true }) : outcome;
  }, options);

  return (operation, first, again, tasks) => {
    const refreshed = refresher.begin(operation);
    if (!refreshed) return first;
    return first.pipe(
      // A 401 is a result where it is declared, and an error where it is not.
      materialize(),
      concatMap((notice) => {
        const answer: unknown = notice.kind === 'E' ? notice.error : notice.value;
        if ((answer as { status?: number } | undefined)?.status !== 401) return of(notice);
        return from(refreshed()).pipe(
          concatMap((isFresh) => (isFresh ? again().pipe(materialize()) : of(notice))),
          finalize(tasks.add()),
        );
      }),
      dematerialize(),
    );
  };
}
