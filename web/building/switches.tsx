// One control for each fact that a what-if can change.
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { type Choices, Select, Typed } from '../common/controls.tsx';
import { fieldLabel, unitOf, valueLabel } from '../common/words.ts';

export type Value = string | number | boolean | undefined;

interface SwitchProps {
  given: Value;
  changed: Value;
  /** Undefined puts it back as it was given. */
  onChange(value: Value): void;
}

interface SegmentsProps extends SwitchProps {
  label: string;
  hint?: string;
  field?: string;
  values?: Value[];
}

const MOST_SEGMENTS = 3;

export function Segments({
  label,
  hint,
  field = '',
  values = [true, false],
  given,
  changed,
  onChange,
}: SegmentsProps): JSX.Element {
  const name = useId();
  const all = values.includes(given) ? values : [...values, given];
  return (
    <fieldset class={`segments${changed === undefined ? '' : ' changed'}`}>
      <legend>
        {label}
        {hint && <small>{hint}</small>}
      </legend>
      <div>
        {all.map((value) => (
          <label key={String(value)}>
            <input
              type="radio"
              name={name}
              checked={value === (changed ?? given)}
              onChange={() => onChange(value === given ? undefined : value)}
            />
            {value === undefined ? 'Not known' : valueLabel(field, value)}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function FieldSwitch({ field, ...props }: SwitchProps & { field: string }): JSX.Element {
  const { given, changed, onChange } = props;
  const { type, description: hint, enum: words } = BUILT_IN.fields[field];
  const label = unitOf(field) ? `${fieldLabel(field)} (${unitOf(field)})` : fieldLabel(field);
  // "Yes" leaves the sprinklers' cover open, which nobody who is looking at them need do.
  const values = words?.filter((word) => word !== 'yes');
  if (type === 'boolean' || (values && values.length <= MOST_SEGMENTS)) {
    const shown = field === 'sprinklers' ? 'Full covers the flats; partial, the corridors only' : hint;
    return <Segments {...props} label={label} hint={shown} field={field} values={values} />;
  }
  const choices = values?.map((word): Choices[number] => [word, valueLabel(field, word)]);
  return (
    <div class={changed === undefined ? undefined : 'changed'}>
      {choices ? (
        <Select
          label={label}
          hint={hint}
          value={(changed ?? given)?.toString()}
          choices={given === undefined ? [['', 'Not known'], ...choices] : choices}
          onChange={(word) => onChange(word === given ? undefined : word)}
        />
      ) : (
        <Typed
          label={label}
          hint={hint}
          value={changed?.toString()}
          type="number"
          eager
          placeholder={given === undefined ? 'Not known' : `${valueLabel(field, given)}, as given`}
          onChange={(text) => onChange(text === undefined ? undefined : Number(text))}
        />
      )}
    </div>
  );
}
