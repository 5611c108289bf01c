import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import type { Token } from '../../events/tokens.ts';
import { signOut } from '../service/session.ts';
import { currentAddress, link } from './address.ts';

export const TokenContext = createContext<Token | undefined>(undefined);

export function useCanWrite(): boolean {
  return useContext(TokenContext)?.read_only === false;
}

interface PageProps {
  title: string;
  /** The way back, above the title. */
  parent?: { label: string; href: string };
  subtitle?: ComponentChildren;
  buttons?: ComponentChildren;
  tabs?: ComponentChildren;
  children: ComponentChildren;
}

function TopBar(): JSX.Element {
  const token = useContext(TokenContext);
  const inSchedules = currentAddress().parts[0] === 'schedules';
  return (
    <div class="top-bar">
      <span class="brand">firerisk</span>
      {token && (
        <>
          <nav aria-label="Main">
            <a href={link([])} aria-current={!inSchedules}>
              Assessments
            </a>
            <a href={link(['schedules'])} aria-current={inSchedules}>
              Schedules
            </a>
          </nav>
          <span class="agency">
            {token.agency}
            {token.read_only && ' (read only)'}
          </span>
          <button type="button" class="plain" onClick={() => signOut()}>
            Sign out
          </button>
        </>
      )}
    </div>
  );
}

export function Page({ title, parent, subtitle, buttons, tabs, children }: PageProps): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · firerisk`;
  }, [title]);
  // As after loading a new page, the keyboard and a screen reader start from its top.
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <>
      <header>
        <TopBar />
        <div class="heading">
          <div>
            {parent && (
              <a class="parent" href={parent.href}>
                <bdi>{parent.label}</bdi>
              </a>
            )}
            <h1 ref={heading} tabIndex={-1}>
              <bdi>{title}</bdi>
            </h1>
            {subtitle && <p>{subtitle}</p>}
          </div>
          {buttons && <div class="buttons">{buttons}</div>}
        </div>
      </header>
      {tabs}
      <main>{children}</main>
    </>
  );
}
