// The token lives in this tab, or on this device if the user asks. It is sent only in the API's Authorization header.
import { useEffect, useState } from 'preact/hooks';
import { readKept, writeKept } from '../common/kept.ts';

interface Session {
  token?: string;
  /** Why the last one ended. */
  reason?: string;
}

let session: Session = { token: readKept('token', 'tab') ?? readKept('token', 'device') };

function change(next: Session, stay = false): void {
  session = next;
  writeKept('token', 'tab', next.token);
  writeKept('token', 'device', stay ? next.token : undefined);
  dispatchEvent(new Event('session'));
}

export function currentToken(): string | undefined {
  return session.token;
}

export function signOut(reason?: string): void {
  change({ reason });
}

export function signIn(pasted: string, stay = false): void {
  // People paste the whole line that they were sent.
  const token = /frk_[\w-]+/.exec(pasted)?.[0];
  if (token) change({ token }, stay);
  else signOut('That is not a token');
}

/** A browser sends a link's fragment to no server. The token is also taken out of the address bar at once. */
export function takeTokenFromLink(): void {
  if (!location.hash.startsWith('#token=')) return;
  const { hash } = location;
  history.replaceState(null, '', '#/');
  signIn(hash);
}

export function useSession(): Session {
  const [shown, show] = useState(session);
  useEffect(() => {
    const update = (): void => show(session);
    addEventListener('session', update);
    return () => removeEventListener('session', update);
  }, []);
  return shown;
}
