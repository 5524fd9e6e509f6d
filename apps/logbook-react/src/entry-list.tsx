import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useRef, type ReactElement } from 'react';
import { api } from './api.js';
import type { Filter } from './filters.js';
import { listEntriesInfiniteQueryOptions } from './generated/query/index.js';
import { explain, timeText } from './wording.js';

const PAGE_SIZE = 30;

interface Props {
  filter: Filter;
  selected: string | undefined;
  onOpen: (id: string, button: HTMLElement) => void;
}

export function EntryList({ filter, selected, onOpen }: Props): ReactElement {
  const list = useInfiniteQuery({
    ...listEntriesInfiniteQueryOptions(api, { query: { ...filter, limit: PAGE_SIZE } }),
    placeholderData: keepPreviousData,
  });
  const entries = list.data?.pages.flatMap((page) => page.entries) ?? [];

  function ending(): ReactElement {
    if (list.error)
      return (
        <p className="notice error" role="alert">
          {explain(list.error)}{' '}
          <button type="button" onClick={() => void list.refetch()}>
            Try again
          </button>
        </p>
      );
    if (list.hasNextPage) return <More isBusy={list.isFetching} onReach={list.fetchNextPage} />;
    const found = entries.length > 0 ? 'There are no older entries.' : 'No entries match.';
    return (
      <p className="notice quiet" role="status">
        {list.isPending || list.isPlaceholderData ? 'Loading…' : found}
      </p>
    );
  }

  return (
    <>
      <table hidden={entries.length === 0}>
        <thead>
          <tr>
            <th>Time (UTC)</th>
            <th>Severity</th>
            <th>Message</th>
          </tr>
        </thead>
        <tbody>
          {entries.map(({ id, timestamp, severity, message }) => (
            <tr key={id}>
              <td>
                <time dateTime={timestamp.toJSON()}>{timeText(timestamp)}</time>
              </td>
              <td>
                <span className={`severity ${severity}`}>{severity}</span>
              </td>
              <td>
                <button
                  type="button"
                  aria-pressed={id === selected}
                  onClick={({ currentTarget }) => onOpen(id, currentTarget)}
                >
                  {message.slice(0, 300) || '(no message)'}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {ending()}
    </>
  );
}

/** Asks for more when it comes near the window, or when it is pressed. */
function More({ isBusy, onReach }: { isBusy: boolean; onReach: () => unknown }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isBusy || !button.current) return;
    const observer = new IntersectionObserver(
      (changes) => changes.some((change) => change.isIntersecting) && onReach(),
      { rootMargin: '200px' },
    );
    observer.observe(button.current);
    return () => observer.disconnect();
  }, [isBusy, onReach]);

  return (
    <p className="notice">
      <button ref={button} type="button" disabled={isBusy} onClick={() => onReach()}>
        Older entries
      </button>
    </p>
  );
}
