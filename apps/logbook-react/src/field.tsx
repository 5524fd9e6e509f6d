import { useId, type ReactElement } from 'react';

interface ControlProps {
  'aria-invalid': boolean;
  'aria-describedby': string;
}

interface Props {
  label: string;
  issues: readonly ({ message: string } | undefined)[];
  children: (props: ControlProps) => ReactElement;
}

/** A labelled control, with what the schema has against its value. */
export function Field({ label, issues: [issue], children }: Props): ReactElement {
  const id = useId();
  return (
    <div>
      <label>
        {label}
        {children({ 'aria-invalid': issue !== undefined, 'aria-describedby': id })}
      </label>
      <p id={id} className="issue error" aria-live="polite">
        {issue && `This ${issue.message}.`}
      </p>
    </div>
  );
}
