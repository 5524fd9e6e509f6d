import { useForm } from '@tanstack/react-form';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { api } from './api.js';
import { Field } from './field.js';
import { Severity, type Entry } from './generated/index.js';
import { addEntriesMutationOptions, listEntriesQueryKey } from './generated/query/index.js';
import { EntrySchema } from './generated/schemas/index.js';
import { explain } from './wording.js';

function blankEntry(): Entry {
  return { id: crypto.randomUUID(), timestamp: new Date(), severity: 'info', message: '' };
}

export function EntryForm(): ReactElement {
  // It is kept nowhere but in this page.
  const [apiKey, setApiKey] = useState('');
  const [blank, setBlank] = useState(blankEntry);
  const queries = useQueryClient();
  const adding = useMutation({
    ...addEntriesMutationOptions({ ...api, auth: { apiKey } }),
    onSuccess: () => {
      setBlank(blankEntry());
      return queries.invalidateQueries({ queryKey: listEntriesQueryKey() });
    },
  });
  const outcome = adding.data?.stored ? 'Stored.' : 'An entry with that id was already there.';

  return (
    <section className="card stack" aria-label="Write an entry">
      <h2>Write an entry</h2>
      <label>
        API key
        <input
          type="password"
          autoComplete="off"
          value={apiKey}
          onChange={({ target }) => setApiKey(target.value)}
        />
      </label>
      <EntryFields
        key={blank.id}
        blank={blank}
        isBusy={adding.isPending}
        onSubmit={(entry) => adding.mutate({ body: [entry] })}
      />
      <p role="status" className={adding.error ? 'error' : 'quiet'}>
        {adding.error ? explain(adding.error) : adding.isSuccess && outcome}
      </p>
    </section>
  );
}

interface Props {
  blank: Entry;
  isBusy: boolean;
  onSubmit: (entry: Entry) => void;
}

/** No rule is written here: the generated schema gives the verdict that the server would. */
function EntryFields({ blank, isBusy, onSubmit }: Props): ReactElement {
  const form = useForm({
    defaultValues: blank,
    validators: { onChange: EntrySchema },
    onSubmit: ({ value }) => onSubmit(value),
  });

  return (
    <form
      className="stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void form.handleSubmit();
      }}
    >
      <form.Field name="message">
        {({ state, handleChange }) => (
          <Field label="Message" issues={state.meta.errors}>
            {(props) => (
              <input
                {...props}
                value={state.value}
                onChange={({ target }) => handleChange(target.value)}
              />
            )}
          </Field>
        )}
      </form.Field>
      <form.Field name="severity">
        {({ state, handleChange }) => (
          <Field label="Severity" issues={state.meta.errors}>
            {(props) => (
              <select
                {...props}
                value={state.value}
                onChange={({ target }) => handleChange(target.value as Severity)}
              >
                {Object.values(Severity).map((one) => (
                  <option key={one}>{one}</option>
                ))}
              </select>
            )}
          </Field>
        )}
      </form.Field>
      <form.Field name="timestamp">
        {({ state, handleChange }) => (
          <Field label="Time (UTC)" issues={state.meta.errors}>
            {(props) => (
              <input
                {...props}
                type="datetime-local"
                defaultValue={blank.timestamp.toISOString().slice(0, 16)}
                onChange={({ target }) => handleChange(new Date(`${target.value}Z`))}
              />
            )}
          </Field>
        )}
      </form.Field>
      <form.Field name="id">
        {({ state, handleChange }) => (
          <Field label="Id" issues={state.meta.errors}>
            {(props) => (
              <input
                {...props}
                spellCheck={false}
                value={state.value}
                onChange={({ target }) => handleChange(target.value)}
              />
            )}
          </Field>
        )}
      </form.Field>
      <button className="primary" disabled={isBusy}>
        Store
      </button>
    </form>
  );
}
