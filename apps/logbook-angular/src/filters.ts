import { Component, output } from '@angular/core';
import { Severity, type ListEntriesRequest } from './generated/index.js';

export type Filter = NonNullable<ListEntriesRequest['query']>;

@Component({
  selector: 'app-filters',
  host: { class: 'card filters' },
  template: `
    <form
      class="fields"
      role="search"
      (input)="read(text.value, severity.value, from.value, to.value)"
      (submit)="false"
    >
      <label>Text <input #text type="search" maxlength="200" /></label>
      <label>
        Severity
        <select #severity>
          <option value="">All</option>
          @for (one of severities; track one) {
            <option>{{ one }}</option>
          }
        </select>
      </label>
      <label>From (UTC) <input #from type="datetime-local" /></label>
      <label>To (UTC) <input #to type="datetime-local" /></label>
    </form>
  `,
})
export class Filters {
  readonly changed = output<Filter>();
  protected readonly severities = Object.values(Severity);

  protected read(text: string, word: string, from: string, to: string): void {
    const severity = this.severities.find((one) => one === word);
    this.changed.emit({
      ...(text && { text }),
      ...(severity && { severity }),
      ...(from && { from: `${from}:00Z` }),
      ...(to && { to: `${to}:00Z` }),
    });
  }
}
