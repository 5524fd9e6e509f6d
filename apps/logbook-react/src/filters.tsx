import type { ReactElement } from 'react';
import { Severity } from './generated/index.js';

export interface Filter {
  text?: string;
  severity?: Severity;
}

interface Props {
  filter: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ filter, onChange }: Props): ReactElement {
  function change(text: string | undefined, word: string | undefined): void {
    const severity = Object.values(Severity).find((one) => one === word);
    onChange({ ...(text && { text }), ...(severity && { severity }) });
  }

  return (
    <search className="card filters fields">
      <label>
        Text
        <input
          type="search"
          maxLength={200}
          value={filter.text ?? ''}
          onChange={({ target }) => change(target.value, filter.severity)}
        />
      </label>
      <label>
        Only
        <select
          value={filter.severity ?? ''}
          onChange={({ target }) => change(filter.text, target.value)}
        >
          <option value="">Any severity</option>
          {Object.values(Severity).map((one) => (
            <option key={one}>{one}</option>
          ))}
        </select>
      </label>
    </search>
  );
}
