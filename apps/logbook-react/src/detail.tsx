import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef, type ReactElement } from 'react';
import { api } from './api.js';
import { getEntryQueryOptions } from './generated/query/index.js';
import { explain } from './wording.js';

export function Detail({ id, onClose }: { id: string; onClose: () => void }): ReactElement {
  const { data: entry, error } = useQuery(getEntryQueryOptions(api, { path: { id } }));
  const region = useRef<HTMLElement>(null);
  useEffect(() => region.current?.focus(), []);

  return (
    <section
      ref={region}
      className="card stack"
      aria-label="Entry"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div className="row">
        <h2>Entry</h2>
        <button type="button" onClick={onClose}>
          Close
        </button>
      </div>
      {entry ? (
        <dl>
          <dt>Message</dt>
          <dd>{entry.message}</dd>
          <dt>Your time</dt>
          <dd>{entry.timestamp.toLocaleString()}</dd>
          <dt>Attributes</dt>
          <dd>
            <pre>{JSON.stringify(entry.attributes ?? {}, undefined, 2)}</pre>
          </dd>
        </dl>
      ) : (
        <p className={error ? 'error' : 'quiet'} role={error ? 'alert' : 'status'}>
          {error ? explain(error) : 'Loading…'}
        </p>
      )}
    </section>
  );
}
