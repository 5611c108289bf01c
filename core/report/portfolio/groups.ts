import { oneIn, percent, roughly, whole } from '../../common/wording.ts';
import { ACTION_LABELS } from '../../parameters/vocabulary.ts';
import type { Summary } from '../../portfolio/summary.ts';
import { aside, bar, type Column, responsiveFigure, sideBySide, table, userText } from '../components.ts';
import { fnPlot } from '../fn-plot.ts';
import { type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { shorten } from '../text.ts';
import { groupName, LONGEST_LABEL } from './names.ts';

type Grouping = Summary['groups'][number];
type Group = Grouping['values'][number];

const MOST_ROWS = 30;
const MOST_CURVES = 5;

export function groupingFnPlot({ column, values }: Grouping, width?: number): string {
  const curves = values.slice(0, MOST_CURVES).map(({ value, fn }) => ({
    label: shorten(groupName(value), LONGEST_LABEL),
    points: fn.map(({ n, f }) => ({ n, f })),
  }));
  const which = values.length > curves.length ? `: the ${curves.length} with most deaths` : '';
  return fnPlot({
    title: `F-N curves by ${shorten(column, LONGEST_LABEL)}${which}`,
    curves,
    note: 'Each curve sums its buildings, so no limits apply.',
    width,
  });
}

function groupingPart(grouping: Grouping, totalDeaths: number): Html {
  const { column, values } = grouping;
  const heading = shorten(column, LONGEST_LABEL);
  const columns: Column<Group>[] = [
    { heading, cell: ({ value }) => userText(groupName(value)) },
    { heading: 'Deaths a year', numeric: true, cell: ({ deaths_per_year }) => roughly(deaths_per_year) },
    {
      heading: 'Share of deaths',
      cell: ({ deaths_per_year }) => bar(deaths_per_year / totalDeaths, percent(deaths_per_year, totalDeaths)),
    },
    { heading: 'Risk to a resident, a year', numeric: true, cell: ({ erl }) => oneIn(erl) },
    { heading: 'Fires a year', numeric: true, cell: ({ fires_per_year }) => roughly(fires_per_year) },
    { heading: 'Buildings', numeric: true, cell: ({ assessed }) => whole(assessed) },
    ...(['act_now', 'survey'] as const).map(
      (action): Column<Group> => ({
        heading: ACTION_LABELS[action],
        numeric: true,
        cell: ({ actions }) => whole(actions[action]),
      }),
    ),
    { heading: 'Homes', numeric: true, cell: ({ dwellings }) => whole(dwellings) },
  ];
  return html`${table(`By ${heading}, most deaths first`, columns, values.slice(0, MOST_ROWS))}
    ${values.length > MOST_ROWS && aside(html`These are the first ${MOST_ROWS} of ${whole(values.length)}: <code>summary.json</code> has the rest.`)}
    ${sideBySide(
      responsiveFigure((width) => groupingFnPlot(grouping, width)),
      html`<h3>Comparing groups</h3>
    <p>A group with more buildings has more fires, so its curve lies higher. To compare groups of different sizes, use the
      risk to a resident in the table.</p>`,
    )}`;
}

export function groupsSection({ groups, deaths_per_year }: Summary): Section | undefined {
  if (groups.length === 0) return undefined;
  const body = groups.map((grouping) => groupingPart(grouping, deaths_per_year));
  return { id: 'groups', title: 'Totals by group', label: 'Groups', body };
}
