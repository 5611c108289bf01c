import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { useTask } from './loading.ts';
import { Problem } from './messages.tsx';

interface ButtonProps {
  label: string;
  /** What it acts on, where several buttons have the same label. */
  subject?: string;
  look?: string;
}

interface Question {
  title: string;
  confirm: string;
  act(form: FormData): Promise<unknown>;
  children: ComponentChildren;
}

function Dialog({ title, confirm, act, children, onClose }: Question & { onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [task, id] = [useTask(), useId()];
  useEffect(() => dialog.current?.showModal(), []);
  const submit = (event: JSX.TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    task.run(() => act(form).then(() => dialog.current?.close()));
  };
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <h2 id={id}>{title}</h2>
        {children}
        <Problem error={task.error} />
        <div class="buttons">
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Go back
          </button>
          <button type="submit" class="button primary" aria-busy={task.busy}>
            {confirm}
          </button>
        </div>
      </form>
    </dialog>
  );
}

/** Asks first. */
export function AskingButton({ label, subject, look = '', ...question }: ButtonProps & Question): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        class={`button ${look}`}
        aria-label={subject && `${label}: ${subject}`}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && <Dialog {...question} onClose={() => setOpen(false)} />}
    </>
  );
}

/** Acts at once, and says so if that fails. */
export function ActingButton({
  label,
  subject,
  look = '',
  act,
}: ButtonProps & { act(): Promise<unknown> }): JSX.Element {
  const task = useTask();
  return (
    <>
      <button
        type="button"
        class={`button ${look}`}
        aria-label={subject && `${label}: ${subject}`}
        aria-busy={task.busy}
        onClick={() => task.run(act)}
      >
        {label}
      </button>
      <Problem error={task.error} />
    </>
  );
}

export function download(url: string, name: string): void {
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
}
