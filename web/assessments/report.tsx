// The report's own sections, each as a tab.
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Html } from '../../core/report/html.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { buildingLink, link } from '../common/address.ts';
import { Markup } from '../common/messages.tsx';
import { withoutFlags } from '../common/words.ts';

export type Report = ResponseOf<'getReport'>;

export const BUILDINGS_TAB = 'buildings';

/** The console takes a budget without them. */
const OWN_COSTS = 'your costs in <code>--settings</code> and';

/** A link within the report leads to its building's page, or the tab that holds its target. */
export function withTabLinks(markup: string, id: string, { sections, highest_ids }: Report): Html {
  const linked = markup.replace(/ href="#([\w-]+)"/g, (_, anchor) => {
    const building = highest_ids[Number(anchor.replace('building-', '')) - 1];
    if (building !== undefined) return ` href="${buildingLink(id, building)}"`;
    const holder = sections.find((section) => section.id === anchor || section.html.includes(` id="${anchor}"`));
    const at = holder && holder.id !== anchor ? anchor : undefined;
    return ` href="${link(['assessments', id, holder?.id ?? BUILDINGS_TAB], { at })}"`;
  });
  return new Html(withoutFlags(linked.replace(OWN_COSTS, '')));
}

export function ReportSection({ markup, at }: { markup: Html; at?: string }): JSX.Element {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const target = at ? frame.current?.querySelector(`#${CSS.escape(at)}`) : undefined;
    target?.setAttribute('open', '');
    target?.scrollIntoView();
  }, [at, markup.markup]);
  return (
    <section ref={frame}>
      <Markup of={markup} />
    </section>
  );
}

interface TabsProps {
  id: string;
  tabs: { id: string; label: string }[];
  current: string;
}

export function Tabs({ id, tabs, current }: TabsProps): JSX.Element {
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    scrollTo(0, 0);
    bar.current?.querySelector('[aria-current=page]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [current]);
  return (
    <nav ref={bar} class="tabs" aria-label="Parts of the results">
      <div>
        {tabs.map((tab) => (
          <a
            key={tab.id}
            href={link(['assessments', id, tab.id])}
            aria-current={tab.id === current ? 'page' : undefined}
          >
            <Markup of={new Html(tab.label)} />
          </a>
        ))}
      </div>
    </nav>
  );
}
