import type { ComponentChildren, JSX } from 'preact';
import { messageOf } from '../../core/common/errors.ts';
import { type Content, html } from '../../core/report/html.ts';
import type { Loading } from './loading.ts';
import { asSentence, withoutFlags } from './words.ts';

/** The plotting library labels its marks, which ARIA forbids. A plot has its own label. */
const INNER_LABEL = /(<(?:g|rect|line|path|circle|text)\b[^>]*?) aria-label="[^"]*"/g;

/** The report's own markup, in which users' text has been escaped. Nothing else in the console is set as HTML. */
export function Markup({ of, class: name }: { of: Content; class?: string }): JSX.Element {
  return <div class={name} dangerouslySetInnerHTML={{ __html: html`${of}`.markup.replace(INNER_LABEL, '$1') }} />;
}

export function Wait({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="wait" role="status">
      {children}…
    </p>
  );
}

export function Problem({ error, retry }: { error: unknown; retry?: () => void }): JSX.Element | null {
  if (error === undefined) return null;
  return (
    <p class="problem" role="alert">
      {asSentence(withoutFlags(messageOf(error)))}{' '}
      {retry && (
        <button type="button" class="button small" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  );
}

interface LoadedProps<Data> {
  from: Loading<Data>;
  wait: string;
  children?: (data: Data) => ComponentChildren;
}

/** The data, or else what is being waited for or what went wrong. Data that a failure has left stale is not shown. */
export function Loaded<Data>({ from: { data, error, reload }, wait, children }: LoadedProps<Data>): ComponentChildren {
  if (error !== undefined) return <Problem error={error} retry={reload} />;
  return data === undefined ? <Wait>{wait}</Wait> : children?.(data);
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
