import type { BasisName } from '../../building/consequences/bases.ts';
import { whole } from '../../common/wording.ts';
import type { CountedRate } from '../../study/counts.ts';
import type { InputSensitivity } from '../../study/sensitivity.ts';
import type { Study } from '../../study/study.ts';
import { BASES } from '../../study/vocabulary.ts';
import { aside, type Column, disclosure, table, userText } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn } from './columns.ts';
import type { ShowPlot } from './plots.ts';
import { BASIS_LABELS, finePercent, inputLabel, scientific } from './words.ts';

const SHOWN_PERCENTS = [5, 25, 50, 75, 95];

function percentileTable({ uncertainty }: Study): Content {
  const columns: Column<BasisName>[] = [
    { heading: 'Basis', cell: (basis) => BASIS_LABELS[basis] },
    figureColumn('Point value', (basis) => scientific(uncertainty[basis].erl)),
    figureColumn('Mean', (basis) => scientific(uncertainty[basis].erl_mean)),
    ...SHOWN_PERCENTS.map((percent) =>
      figureColumn<BasisName>(`${percent}%`, (basis) => scientific(uncertainty[basis].cumulative[percent].erl)),
    ),
    figureColumn('Variation', (basis) => finePercent(uncertainty[basis].variation_coefficient)),
  ];
  return table('Percentiles of the ERL', columns, BASES);
}

function sensitivityTable({ uncertainty }: Study, basis: BasisName): Content {
  const index = (value: number | null): string => value?.toFixed(3).replace('-0.000', '0.000') ?? '–';
  const columns: Column<InputSensitivity>[] = [
    { heading: 'Input', cell: ({ input }) => userText(inputLabel(input)) },
    figureColumn('Point value', ({ point }) => scientific(point)),
    figureColumn('5 to 95%', (row) => `${scientific(row.input_p05)} to ${scientific(row.input_p95)}`),
    figureColumn('Relative sensitivity', (row) => index(row.relative_sensitivity)),
    figureColumn('With all varied', (row) => index(row.relative_sensitivity_all_varied)),
    figureColumn(
      'Sobol, first order',
      (row) => `${index(row.sobol_first_order)} ± ${index(row.sobol_first_order_error)}`,
    ),
    figureColumn('Sobol, total', (row) => `${index(row.sobol_total)} ± ${index(row.sobol_total_error)}`),
  ];
  return [
    table(`Every sampled input: ${basis} basis`, columns, uncertainty[basis].sensitivity),
    aside(
      'A relative sensitivity of 1 is a risk in proportion to the input. With all varied, it ranks only the inputs’ own spreads. Each ± is one standard error.',
    ),
  ];
}

function countsPart(counts: CountedRate[]): Content {
  if (counts.length === 0)
    return aside(
      html`Give <code>counts</code> of fires or other events for their Poisson intervals, and to check the model against them.`,
    );
  const columns: Column<CountedRate>[] = [
    { heading: 'Event', cell: ({ name }) => userText(name) },
    figureColumn('Count', ({ count }) => whole(count)),
    figureColumn('Years', ({ years }) => years),
    figureColumn('A year', (row) => scientific(row.rate_per_year)),
    figureColumn(
      '95% interval',
      (row) => `${scientific(row.rate_low_per_year)} to ${scientific(row.rate_high_per_year)}`,
    ),
    {
      heading: 'The model',
      cell: ({ model_rate_per_year: rate, model_within_interval: within }) =>
        rate === undefined ? '–' : `${scientific(rate)}, ${within ? 'inside' : 'outside'} the interval`,
    },
  ];
  return [
    html`<h3>Counted events</h3>`,
    table('Exact Poisson intervals. The counts change no other result', columns, counts),
  ];
}

export function uncertaintySection(study: Study, show: ShowPlot): Section {
  const body = html`<p>The model ran in ${whole(study.input.settings.samples)} worlds, each with its own draw of the uncertain inputs.
      The stair’s and the wall’s deaths each have one wide factor, as they rest on few fires. The bands do not cover the
      smoke model’s error, or what is unknown about the building: whether a system is there at all, or what the wall is made of.</p>
    ${percentileTable(study)}
    ${show('cumulative')}
    <h3>Which inputs matter</h3>
    ${show('tornado')} ${show('sobol')}
    ${disclosure('Every input', sensitivityTable(study, 'expected'))}
    ${disclosure('On the design basis', [show('cumulative-design'), show('tornado-design'), sensitivityTable(study, 'design')])}
    <h3>Were there enough samples?</h3>
    ${show('convergence')}
    ${countsPart(study.counts)}`;
  return { id: 'uncertainty', title: 'How sure is this?', label: 'Uncertainty', body };
}
