import type { JSX } from 'preact';
import { Page } from './common/page.tsx';
import { signIn } from './service/session.ts';

export function SignIn({ reason }: { reason?: string }): JSX.Element {
  const submit = (event: JSX.TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    signIn(String(form.get('token')), form.has('stay'));
  };
  return (
    <Page title="Sign in" subtitle="Which of your buildings endanger life, why, and what to do first">
      <form class="stack" onSubmit={submit}>
        {reason && (
          <p class="problem" role="alert">
            {reason}. Paste it again, or ask for a new one.
          </p>
        )}
        <label class="control">
          Your agency’s token
          <small>It starts with frk_. Whoever runs this service for you can give you one.</small>
          <input name="token" type="password" required autocomplete="off" />
        </label>
        <label class="tick">
          <input name="stay" type="checkbox" /> Stay signed in on this device
        </label>
        <button type="submit" class="button primary">
          Sign in
        </button>
      </form>
    </Page>
  );
}
