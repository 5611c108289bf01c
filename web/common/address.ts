// Each view's state is in the address's fragment, so back, reload and bookmarks work, and no server sees it.
import { useEffect, useState } from 'preact/hooks';
import { queryText } from '../service/client.ts';

export type Query = Record<string, string | undefined>;

export interface Address {
  parts: string[];
  query: Query;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function currentAddress(): Address {
  const [path, ...query] = location.hash.slice(2).split('?');
  return {
    parts: path.split('/').filter(Boolean).map(decoded),
    query: Object.fromEntries(new URLSearchParams(query.join('?'))),
  };
}

export function link(parts: string[], query?: Query): string {
  return `#/${parts.map(encodeURIComponent).join('/')}${queryText(query)}`;
}

export function buildingLink(assessmentId: string, id: string): string {
  return link(['assessments', assessmentId, 'buildings', id]);
}

/** `replace` is for a step too small to go back through, such as a letter typed. */
export function go(target: string, how: 'push' | 'replace' = 'push'): void {
  history[`${how}State`](null, '', target);
  dispatchEvent(new Event('hashchange'));
}

export function amend(changes: Query, how?: 'push' | 'replace'): void {
  const { parts, query } = currentAddress();
  go(link(parts, { ...query, ...changes }), how);
}

/** An object that was put in the address as JSON. A damaged one counts as empty. */
export function objectIn<Value extends object>(text = '{}'): Partial<Value> {
  try {
    return { ...JSON.parse(text) };
  } catch {
    return {};
  }
}

export function asParameter(value: object): string | undefined {
  const text = JSON.stringify(value);
  return text === '{}' ? undefined : text;
}

export function useAddress(): Address {
  const [, show] = useState(location.hash);
  useEffect(() => {
    const update = (): void => show(location.hash);
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return currentAddress();
}
