import { useQueryClient } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api } from './api.js';
import { followEntries, unwrap } from './generated/index.js';
import { listEntriesQueryKey } from './generated/query/index.js';

const QUIET_TIME = 400;
const RECONNECT_TIME = 3000;

/** The server knows best which new entries match, so each only prompts a look. */
export function useLiveEntries(): void {
  const queries = useQueryClient();
  useEffect(() => {
    const stopper = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const look = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        void queries.invalidateQueries({ queryKey: listEntriesQueryKey() });
      }, QUIET_TIME);
    };
    void follow(look, stopper.signal);
    return () => {
      stopper.abort();
      clearTimeout(timer);
    };
  }, [queries]);
}

async function follow(onNews: () => void, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      const entries = (await unwrap(followEntries(api, {}, { signal })))[Symbol.asyncIterator]();
      // Entries may have come while there was no connection.
      do onNews();
      while (!(await entries.next()).done);
    } catch {
      // The list says when the server is away.
    }
    await new Promise((resolve) => setTimeout(resolve, RECONNECT_TIME));
  }
}
