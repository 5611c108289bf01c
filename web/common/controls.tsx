import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

export type Choices = [value: string, label: string][];

interface ControlProps {
  label: string;
  hint?: string;
  value: string | undefined;
  /** Undefined for a blank. */
  onChange(value: string | undefined): void;
}

const TYPING_MS = 300;

export function Select({
  label,
  hint,
  value = '',
  onChange,
  choices,
}: ControlProps & { choices: Choices }): JSX.Element {
  return (
    <label class="control">
      {label}
      {hint && <small>{hint}</small>}
      <select value={value} onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}>
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface TypedProps extends ControlProps {
  type?: 'text' | 'search' | 'number' | 'date';
  placeholder?: string;
  /** Report a pause in the typing, and not only its end. */
  eager?: boolean;
}

export function Typed({
  label,
  hint,
  value = '',
  onChange,
  type = 'text',
  placeholder,
  eager,
}: TypedProps): JSX.Element {
  const [typed, setTyped] = useState(value);
  const report = (text: string): unknown => text !== value && onChange(text || undefined);
  useEffect(() => setTyped(value), [value]);
  useEffect(() => {
    const timer = eager ? setTimeout(() => report(typed), TYPING_MS) : undefined;
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <label class="control">
      {label}
      {hint && <small>{hint}</small>}
      <input
        type={type}
        step={type === 'number' ? 'any' : undefined}
        maxLength={200}
        placeholder={placeholder}
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onChange={({ currentTarget }) => report(currentTarget.value)}
      />
    </label>
  );
}
