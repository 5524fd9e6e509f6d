import { Component, inject, linkedSignal, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { auditTime, defer, repeat, retry, startWith } from 'rxjs';
import { Detail } from './detail.js';
import { explain } from './failure.js';
import { Filters, type Filter } from './filters.js';
import { EntriesService } from './generated/index.js';
import { Upload } from './upload.js';

const PAGE_SIZE = 20;

@Component({
  selector: 'app-viewer',
  imports: [Detail, Filters, Upload],
  templateUrl: './viewer.html',
})
export class Viewer {
  readonly #entries = inject(EntriesService);
  #opener: HTMLElement | undefined;

  protected readonly filter = signal<Filter>({});
  /** The cursors that have led to this page. A new filter starts again. */
  protected readonly cursors = linkedSignal<Filter, string[]>({
    source: this.filter,
    computation: () => [],
  });
  protected readonly selected = signal<string | undefined>(undefined);
  protected readonly explain = explain;

  protected readonly page = this.#entries.listEntriesResource(() => {
    const cursor = this.cursors().at(-1);
    return { query: { ...this.filter(), ...(cursor && { cursor }), limit: PAGE_SIZE } };
  });

  constructor() {
    // The server knows best which new entries match, so each only prompts a look. So does each new connection.
    defer(() => this.#entries.followEntries().pipe(startWith(undefined)))
      .pipe(retry({ delay: 3000 }), repeat({ delay: 3000 }), auditTime(400), takeUntilDestroyed())
      .subscribe(() => this.cursors().length === 0 && this.page.reload());
  }

  protected turn(next: string | undefined): void {
    this.cursors.update((cursors) =>
      next === undefined ? cursors.slice(0, -1) : [...cursors, next],
    );
  }

  protected open(id: string, opener: HTMLElement): void {
    this.selected.set(id);
    this.#opener = opener;
  }

  protected close(): void {
    this.selected.set(undefined);
    this.#opener?.focus();
  }
}
