import { Component, inject, signal } from '@angular/core';
import { explain } from './failure.js';
import { EntriesService } from './generated/index.js';

/** It is kept nowhere but in this page. */
export const apiKey = signal('');

@Component({
  selector: 'app-upload',
  template: `
    <form class="card stack" (submit)="upload(chooser.files?.[0]); false">
      <h2>Upload a log file</h2>
      <label
        >API key
        <input #key type="password" required autocomplete="off" (input)="apiKey.set(key.value)"
      /></label>
      <label>File <input #chooser type="file" required /></label>
      <button [disabled]="isBusy()">Upload</button>
      <p role="status" [class]="hasFailed() ? 'error' : 'quiet'">{{ outcome() }}</p>
    </form>
  `,
})
export class Upload {
  readonly #entries = inject(EntriesService);
  protected readonly apiKey = apiKey;
  protected readonly isBusy = signal(false);
  protected readonly hasFailed = signal(false);
  protected readonly outcome = signal('JSON Lines, or plain text.');

  protected upload(file: File | undefined): void {
    if (!file) return;
    this.#show('Uploading…', 'busy');
    this.#entries.uploadLog({ body: { file } }).subscribe({
      next: ({ stored, duplicates, skipped }) =>
        this.#show(`${stored} stored, ${duplicates} already there, ${skipped} skipped.`, 'done'),
      error: (error) => this.#show(explain(error, 'uploadLog'), 'failed'),
    });
  }

  #show(outcome: string, state: 'busy' | 'done' | 'failed'): void {
    this.outcome.set(outcome);
    this.isBusy.set(state === 'busy');
    this.hasFailed.set(state === 'failed');
  }
}
