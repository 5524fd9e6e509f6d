import { useRef, useState, type ReactElement } from 'react';
import { Detail } from './detail.js';
import { EntryForm } from './entry-form.js';
import { EntryList } from './entry-list.js';
import { Filters, type Filter } from './filters.js';
import { useLiveEntries } from './live.js';

export function Viewer(): ReactElement {
  const [filter, setFilter] = useState<Filter>({});
  const [selected, setSelected] = useState<string>();
  const opener = useRef<HTMLElement>(null);
  useLiveEntries();

  function open(id: string, button: HTMLElement): void {
    setSelected(id);
    opener.current = button;
  }

  function close(): void {
    setSelected(undefined);
    opener.current?.focus();
  }

  return (
    <>
      <header>
        <h1>Logbook</h1>
        <p className="quiet">New entries appear by themselves.</p>
      </header>
      <main>
        <Filters filter={filter} onChange={setFilter} />
        <section className="card" aria-label="Entries">
          <EntryList filter={filter} selected={selected} onOpen={open} />
        </section>
        <aside>
          {selected && <Detail key={selected} id={selected} onClose={close} />}
          <EntryForm />
        </aside>
      </main>
    </>
  );
}
