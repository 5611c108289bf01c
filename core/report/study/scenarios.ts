import { sum } from '../../common/numbers.ts';
import { counted, lowerFirst, percent, roughly, upperFirst, whole } from '../../common/wording.ts';
import type { EscapeTimes } from '../../study/outcomes.ts';
import type { ScenarioRow } from '../../study/scenarios.ts';
import type { Study } from '../../study/study.ts';
import { EVENT_LABELS, EVENT_NAMES, type EventName } from '../../study/vocabulary.ts';
import { aside, type Column, table } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn } from './columns.ts';
import { finePercent, scientific } from './words.ts';

const MOST_ROWS = 12;

/** "ASET / RSET", in bold where the smoke comes first. */
export function race(times: EscapeTimes, room: 'flat' | 'corridor' | 'stair'): Content {
  const [aset, rset] = [times[`aset_${room}_s`], times[`rset_${room}_s`]];
  if (rset === null) return '–';
  const text = `${aset === null ? 'never' : whole(aset)}\u00a0/\u00a0${whole(rset)}`;
  return aset !== null && aset < rset ? html`<strong>${text}</strong>` : text;
}

function inWords(events: EventName[]): string {
  return events.map((event) => lowerFirst(EVENT_LABELS[event])).join(', ');
}

export function scenariosSection({ scenarios, result, input }: Study): Section {
  const always = EVENT_NAMES.filter((event) => scenarios.length > 0 && scenarios.every((row) => row[event]));
  const shown = scenarios
    .toSorted((first, second) => second.expected.deaths_per_year - first.expected.deaths_per_year)
    .slice(0, MOST_ROWS);
  const columns: Column<ScenarioRow>[] = [
    {
      heading: 'What goes wrong',
      cell: (row) =>
        upperFirst(
          inWords(EVENT_NAMES.filter((event) => row[event] && !always.includes(event))) ||
            (always.length > 0 ? 'nothing more' : 'nothing'),
        ),
    },
    figureColumn('Chance in a fire', ({ probability }) => finePercent(probability)),
    figureColumn('Flat (s)', (row) => race(row, 'flat')),
    figureColumn('Corridor (s)', (row) => race(row, 'corridor')),
    figureColumn('Stair (s)', (row) => race(row, 'stair')),
    figureColumn('Expected deaths', ({ expected }) => scientific(expected.deaths)),
    figureColumn('Design deaths', ({ design }) => roughly(design.deaths)),
    figureColumn('Share of the risk', ({ expected }) => percent(expected.deaths_per_year, result.deaths_per_year)),
  ];
  const covered = sum(shown.map(({ expected }) => expected.deaths_per_year));
  const body = html`<p>${percent(1 - input.settings.parameters.grows)} of fires stay small. On their own floor, the rest follow one of
      ${counted(scenarios.length, 'scenario')}, which are all in <code>scenarios.csv</code>. Those below hold
      ${percent(covered, result.deaths_per_year)} of the risk. ${always.length > 0 && `In all of them: ${inWords(always)}.`}</p>
    ${table('The scenarios that add most to the risk on the fire floor', columns, shown)}
    ${aside(`Times are ASET / RSET: until the room is untenable, and until people have left it, in the design basis’s rooms. Bold is too late. “Never” is not before
      rescue. On the expected basis some people are far slower than that RSET, so a scenario can kill although it is not in bold.
      On the design basis nobody dies under working sprinklers.`)}`;
  return { id: 'scenarios', title: 'Scenarios on the fire floor', label: 'Scenarios', body };
}
