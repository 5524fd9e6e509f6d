import { JsonPipe } from '@angular/common';
import { afterRenderEffect, Component, ElementRef, inject, input, output } from '@angular/core';
import { explain } from './failure.js';
import { EntriesService } from './generated/index.js';

@Component({
  selector: 'app-detail',
  imports: [JsonPipe],
  host: {
    class: 'card stack',
    role: 'region',
    'aria-label': 'Entry',
    tabindex: '-1',
    '(keydown.escape)': 'closed.emit()',
  },
  template: `
    <div class="row">
      <h2>Entry</h2>
      <button type="button" (click)="closed.emit()">Close</button>
    </div>
    @if (entry.hasValue()) {
      @let value = entry.value();
      <dl>
        <dt>Message</dt>
        <dd>{{ value.message }}</dd>
        <dt>Time</dt>
        <dd>{{ value.timestamp }}</dd>
        <dt>Severity</dt>
        <dd>{{ value.severity }}</dd>
        <dt>Id</dt>
        <dd>{{ value.id }}</dd>
        <dt>Attributes</dt>
        <dd><pre>{{ value.attributes ?? {} | json }}</pre></dd>
      </dl>
    } @else if (entry.error()) {
      <p class="error" role="alert">{{ explain(entry.error(), 'getEntry') }}</p>
    } @else {
      <p class="quiet">Loading…</p>
    }
  `,
})
export class Detail {
  readonly entryId = input.required<string>();
  readonly closed = output();
  protected readonly entry = inject(EntriesService).getEntryResource(() => ({
    path: { id: this.entryId() },
  }));
  protected readonly explain = explain;

  constructor() {
    const { nativeElement } = inject<ElementRef<HTMLElement>>(ElementRef);
    afterRenderEffect(() => this.entryId() && nativeElement.focus());
  }
}
