import { sum } from '../../common/numbers.ts';
import { counted, listed, percent, roughly, whole, yearly } from '../../common/wording.ts';
import type { ReportData, Summary } from '../../portfolio/summary.ts';
import { aside, bar, bullets, type Column, lead, table, userText } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { flagLabel } from './flags.ts';
import { asHeading, inWords } from './names.ts';

type Field = Summary['data_quality']['fields'][number];
type Cause = Summary['data_quality']['rejection_causes'][number];

const MOST_NOTES = 40;

function overview(fields: Field[], { deaths_per_year, data_quality: { flags } }: Summary): Html {
  const [worst] = fields;
  const [given, inferred, defaulted] = (['given', 'inferred', 'defaulted'] as const).map((source) =>
    sum(fields.map((field) => field[source])),
  );
  const all = given + inferred + defaulted;
  const swing = worst.swing_deaths_per_year;
  const bareYes = worst.field === 'sprinklers' && flags.sprinklers_coverage_unknown > 0;
  return html`${
    swing > 0 &&
    lead(html`<strong>The missing fact that matters most: ${inWords(worst.field)}.</strong> Where the register leaves it open,
      the gap between the best and the worst case is ${yearly(swing, 'death')}, against an estimate of ${roughly(deaths_per_year)}.
      ${bareYes && 'A bare “yes” counts as given below, but leaves open whether the flats are covered.'}`)
  }
    <p>Of the facts below, the register gave ${percent(given, all)}. Another ${percent(inferred, all)} were inferred from other
      facts, such as residents from homes, and ${percent(defaulted, all)} were assumed to be typical. A blank is never read as “no”.</p>`;
}

function fieldsTable(fields: Field[], { summary: { assessed }, mapping }: ReportData): Html {
  const columnOf = new Map(Object.entries(mapping));
  const columns: Column<Field>[] = [
    { heading: 'Fact', cell: ({ field }) => asHeading(field) },
    { heading: 'Given', cell: ({ given }) => bar(given / assessed, percent(given, assessed)) },
    { heading: 'Inferred', numeric: true, cell: ({ inferred }) => percent(inferred, assessed) },
    { heading: 'Assumed', numeric: true, cell: ({ defaulted }) => percent(defaulted, assessed) },
    {
      heading: 'Deaths a year at stake',
      numeric: true,
      cell: ({ swing_deaths_per_year: swing }) => (swing > 0 ? roughly(swing) : '–'),
    },
    { heading: 'Read from column', cell: ({ field }) => userText(columnOf.get(field) ?? '–') },
  ];
  return table('Share of buildings for which each fact was given, inferred or assumed', columns, fields);
}

function causesTable(caption: string, causes: Cause[]): Content {
  const columns: Column<Cause>[] = [
    { heading: 'Cause', cell: ({ cause }) => userText(cause, 300) },
    { heading: 'Rows', numeric: true, cell: ({ rows }) => whole(rows) },
  ];

  return causes.length > 0 && table(caption, columns, causes);
}

export function dataQualitySection(data: ReportData): Section {
  const { summary } = data;
  const { notes, data_quality: quality } = summary;
  const byStake = quality.fields.toSorted((left, right) => right.swing_deaths_per_year - left.swing_deaths_per_year);
  // The model has a value of these for every building; the others count only where they are given.
  const fields = byStake.filter(
    ({ given, inferred, defaulted }) => inferred + defaulted > 0 || given === summary.assessed,
  );
  const extras = byStake
    .filter((field) => !fields.includes(field))
    .map(({ field, given }) => `${inWords(field)} (${percent(given, summary.assessed)})`);
  const cautions = Object.entries(quality.flags).map(([flag, rows]) => ({ cause: flagLabel(flag), rows }));
  const outcomes = [
    `${whole(summary.assessed)} assessed`,
    `${summary.rejected > 0 ? whole(summary.rejected) : 'none'} rejected`,
    ...(summary.filtered > 0 ? [`${whole(summary.filtered)} left out by a filter or as not homes`] : []),
  ];
  const body = [
    fields.length > 0 && [overview(fields, summary), fieldsTable(fields, data)],
    extras.length > 0 && aside(`Also given for some buildings: ${listed(extras)}.`),
    html`<h3>Every row accounted for</h3>
      <p>The register has ${counted(summary.rows, 'row')}: ${listed(outcomes)}.
        ${summary.rejected > 0 && html`<code>rejected.csv</code> lists each rejected row with its cause.`}
        ${summary.filtered > 0 && html`<code>filtered.csv</code> lists those left out.`}</p>`,
    causesTable('Rejected', quality.rejection_causes),
    causesTable('Left out', quality.filter_causes),
    causesTable('Assessed with a caution', cautions),
    notes.length > 0 && [
      html`<h3>How the register was read, and what was assumed</h3>`,
      bullets(notes.slice(0, MOST_NOTES).map((note) => userText(note, 1000))),
      notes.length > MOST_NOTES && aside(html`<code>summary.json</code> has ${whole(notes.length - MOST_NOTES)} more.`),
    ],
  ];
  return { id: 'data', title: 'How good the data is', label: 'Data', body };
}
