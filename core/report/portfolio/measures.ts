import * as Plot from '@observablehq/plot';
import { annuity } from '../../building/decisions/measures.ts';
import { clamp } from '../../common/numbers.ts';
import { counted, money, percent, roughly, whole, yearly } from '../../common/wording.ts';
import { MEASURE_LABELS } from '../../parameters/vocabulary.ts';
import type { Summary } from '../../portfolio/summary.ts';
import type { Costs } from '../../settings/life-risk.ts';
import type { Settings } from '../../settings/settings.ts';
import { aside, bar, type Column, responsiveFigure, sideBySide, table } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { drawFigure, PALETTE } from '../svg.ts';
import { afterSurveysSentence, urgentLeftSentence } from './actions.ts';

type Programme = NonNullable<Summary['programme']>;
type Measure = Summary['measures'][number];

export function budgetPlot({ curve, currency, horizon_years, ...chosen }: Programme, width = 720): string {
  const position = { x: 'spend', y: 'deaths_averted_per_year' };
  const points = [{ spend: 0, deaths_averted_per_year: 0 }, ...curve];
  const mostSpend = points.reduce((most, { spend }) => Math.max(most, spend), chosen.spend) || chosen.budget;
  const mostAverted = points.reduce(
    (most, point) => Math.max(most, point.deaths_averted_per_year),
    chosen.deaths_averted_per_year,
  );
  const budgetInView = chosen.budget <= 1.5 * mostSpend;
  const [curveColour, budgetColour] = PALETTE;
  const tickFormat = (value: number): string => roughly(value, 3);
  return drawFigure({
    title: 'Deaths averted for the money spent',
    legend: [
      { label: 'Best value first', colour: curveColour },
      { label: 'The programme', colour: budgetColour, shape: 'dot' },
      ...(budgetInView ? [{ label: 'The budget', colour: budgetColour, shape: 'dashed' as const }] : []),
    ],
    note: `Where the curve flattens, more money buys less. Spend is discounted over ${counted(horizon_years, 'year')}, and measures that overlap are counted once.`,
    plot: {
      width,
      height: Math.round(clamp(width * 0.52, 260, 380)),
      marginRight: 32,
      marginLeft: 44,
      grid: true,
      x: {
        domain: [0, 1.03 * Math.max(mostSpend, budgetInView ? chosen.budget : 0)],
        label: currency ? `Spend (${currency})` : 'Spend',
        ticks: width / 130,
        tickFormat,
      },
      y: { domain: [0, 1.05 * mostAverted || 1], label: 'Deaths averted a year', ticks: 6, tickFormat },
      marks: [
        Plot.ruleY([0]),
        Plot.areaY(points, { ...position, fill: curveColour, fillOpacity: 0.08 }),
        Plot.line(points, { ...position, stroke: curveColour, strokeWidth: 2.25 }),
        Plot.ruleX(budgetInView ? [chosen.budget] : [], {
          stroke: budgetColour,
          strokeWidth: 1.5,
          strokeDasharray: '6 4',
        }),
        Plot.dot([chosen], { ...position, fill: budgetColour, stroke: '#fff', r: 6 }),
      ],
    },
  });
}

function measuresTable({ measures, deaths_per_year }: Summary, costs: Settings['costs']): Html {
  const columns: Column<Measure>[] = [
    { heading: 'Measure', cell: ({ measure }) => MEASURE_LABELS[measure] },
    {
      heading: 'Share of all deaths averted',
      cell: ({ deaths_averted_per_year: averted }) => bar(averted / deaths_per_year, percent(averted, deaths_per_year)),
    },
    { heading: 'Deaths averted a year', numeric: true, cell: (measure) => roughly(measure.deaths_averted_per_year) },
    { heading: 'Buildings it helps', numeric: true, cell: ({ buildings }) => whole(buildings) },
    {
      heading: `Buildings where it is best${costs ? ' value' : ''}`,
      numeric: true,
      cell: ({ best_in_buildings }) => whole(best_in_buildings),
    },
  ];
  if (costs) {
    columns.push(
      {
        heading: `Cost over ${counted(costs.horizon_years, 'year')}`,
        numeric: true,
        cell: ({ cost }) => (cost === undefined ? 'not given' : money(cost, costs.currency)),
      },
      {
        heading: 'For each death averted',
        numeric: true,
        cell: ({ cost, deaths_averted_per_year: averted }) =>
          cost === undefined ? '–' : money(cost / (averted * annuity(costs)), costs.currency),
      },
    );
  }
  return table('Each measure alone, in every building known to need it', columns, measures);
}

function programmePart(programme: Programme, summary: Summary, costs: Costs): Content {
  const totalDeaths = summary.deaths_per_year;
  const { budget, spend, currency, buildings, deaths_averted_per_year: averted, horizon_years } = programme;
  const eachDeath = spend / (averted * annuity(costs));
  const { willingness_to_pay: worth = Infinity } = costs;
  const outcome =
    buildings === 0
      ? 'No priced work on a known weakness fits within it.'
      : html`The programme spends ${money(spend, currency)} in ${counted(buildings, 'building')} and averts about
        <strong>${yearly(averted, 'death')}</strong>, ${percent(averted, totalDeaths)} of the total.
        Over ${counted(horizon_years, 'year')} that comes to about ${roughly(averted * horizon_years)}. Discounting
        lives as money is, each costs ${money(eachDeath, currency)}.
        ${eachDeath > worth && html`<strong>That is more than the ${money(worth, currency)} at which the settings value a life.</strong>`}
        <code>programme.csv</code> lists what to do in each building, at full price.`;
  const afterSurveys = afterSurveysSentence(programme);
  const columns: Column<Programme['measures'][number]>[] = [
    { heading: 'Measure', cell: ({ measure }) => MEASURE_LABELS[measure] },
    { heading: 'Buildings', numeric: true, cell: (row) => whole(row.buildings) },
  ];
  return html`<h3>What a budget of ${money(budget, currency)} buys</h3>
    <p>${outcome} ${urgentLeftSentence(summary)}</p>
    ${afterSurveys && html`<p><strong>What the surveys are likely to add.</strong> ${afterSurveys}</p>`}
    ${sideBySide(
      responsiveFigure((width) => budgetPlot(programme, width)),
      buildings > 0 && table('In the programme', columns, programme.measures),
    )}`;
}

export function measuresSection(summary: Summary, { costs }: Settings): Section {
  const body = [
    summary.measures.length === 0
      ? html`<p>The register shows no weakness that works would mend. It may say too little: see <a href="#data">what it leaves open</a>.</p>`
      : html`<p>Only weaknesses that the register shows are counted here; <code>survey.csv</code> asks about the rest.
          Measures overlap, since two can avert the same death, so these figures do not add up.</p>
        ${measuresTable(summary, costs)}
        ${costs && aside('Costs are discounted to today. For the cost of a death averted, lives are discounted too, as in the J-value.')}`,
    summary.programme && costs
      ? programmePart(summary.programme, summary, costs)
      : aside(html`For the programme that averts most deaths for the money, assess again with
          ${!costs && html`your costs in <code>--settings</code> and`} a <code>--budget</code>.`),
  ];
  return { id: 'measures', title: 'What would save most lives', label: 'Measures', body };
}
