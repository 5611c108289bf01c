import { counted, listed, oneIn, percent, roughly, upperFirst, whole } from '../../common/wording.ts';
import type { Verdict } from '../../parameters/vocabulary.ts';
import type { Summary } from '../../portfolio/summary.ts';
import { aside, type Column, keyFigures, table, userText, verdictBadge } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';

type Changes = NonNullable<Summary['changes']>;
type Change = Changes['largest'][number];

const MOST_ROWS = 25;
const CHANGE_LABELS = { new: 'New', gone: 'Gone', verdict_changed: 'Verdict changed', risk_moved: 'Risk moved' };
const CAUSE_LABELS = { data: 'new data', time: 'the passing of time', settings: 'different settings' };

export function totalChange({ deaths_per_year: now }: Summary, { previous_deaths_per_year: before }: Changes): string {
  const [was, is] = [roughly(before, 3), roughly(now, 3)];
  if (was === is) return `expected deaths are unchanged at ${roughly(now)} a year`;
  const share = before > 0 ? ` by ${percent(Math.abs(now - before), before)},` : '';
  return `expected deaths have ${now > before ? 'risen' : 'fallen'}${share} from ${was} to ${is} a year`;
}

function standing(erl: number | undefined, verdict: Verdict | undefined): Content {
  return erl === undefined
    ? '–'
    : html`<span class="n">${oneIn(erl)}</span><small>${verdict && verdictBadge(verdict)}</small>`;
}

function changeLabel({ change, erl, previous_erl }: Change): string {
  if (change !== 'risk_moved' || erl === undefined || previous_erl === undefined) return CHANGE_LABELS[change];
  // A row's deaths can move with its residents while the risk to each stays put.
  if (roughly(erl, 3) === roughly(previous_erl, 3)) return 'Deaths moved';
  return erl > previous_erl ? 'Risk rose' : 'Risk fell';
}

const COLUMNS: Column<Change>[] = [
  { heading: 'Building', cell: ({ id }) => userText(id) },
  { heading: 'Change', cell: changeLabel },
  {
    heading: 'Risk a year, before',
    cell: ({ previous_erl, previous_verdict }) => standing(previous_erl, previous_verdict),
  },
  { heading: 'Risk a year, now', cell: ({ erl, verdict }) => standing(erl, verdict) },
  {
    heading: 'Because of',
    cell: ({ causes }) => upperFirst(listed(causes.map((cause) => CAUSE_LABELS[cause]))) || '–',
  },
];

export function changesSection(summary: Summary): Section | undefined {
  const { changes } = summary;
  if (!changes) return undefined;
  const causes = (['data', 'time', 'settings'] as const)
    .filter((cause) => changes.causes[cause] > 0)
    .map((cause) => `${CAUSE_LABELS[cause]} (${counted(changes.causes[cause], 'building')})`);
  const kinds = ['new', 'gone', 'verdict_changed', 'risk_moved'] as const;
  const body = [
    html`<p>${upperFirst(totalChange(summary, changes))}.
      ${causes.length > 0 && `The changes come from ${listed(causes)}.`}
      ${causes.length > 1 && 'One building’s change can have several causes.'}</p>`,
    keyFigures([
      ...kinds.map((kind) => ({ label: CHANGE_LABELS[kind], value: whole(changes[kind]) })),
      { label: 'Unchanged', value: whole(changes.unchanged) },
    ]),
    changes.largest.length > 0 && table('The largest changes', COLUMNS, changes.largest.slice(0, MOST_ROWS)),
    aside(html`<code>changes.csv</code> lists every change.`),
  ];
  return { id: 'changes', title: 'What has changed since the last assessment', label: 'Changes', body };
}
