import { formatNumber } from '../../core/common/numbers.ts';
import { howOften, lowerFirst, money, percent } from '../../core/common/wording.ts';
import { ACTION_LABELS, ACTIONS, MEASURE_LABELS, ROUTE_LABELS, ROUTES } from '../../core/parameters/vocabulary.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import {
  afterSurveysSentence,
  commonestSteps,
  surveySentence,
  urgentLeftSentence,
} from '../../core/report/portfolio/actions.ts';
import { stepLabel } from '../../core/report/portfolio/names.ts';
import { cutTieSentence, guessedOrderSentence, placesOf, rankLabel } from '../../core/report/portfolio/order.ts';
import { table } from '../terminal/print.ts';
import { describeLearning } from './learning-text.ts';

const RISKS_SHOWN = 10;
const CAUSES_SHOWN = 3;
const LONGEST_LABEL = 32;

const clipped = (text: string): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);

function countLines({ rows, assessed, rejected, filtered, data_quality }: Summary): string[] {
  const causes = (kind: string, list: { cause: string; rows: number }[]): string[] =>
    list.slice(0, CAUSES_SHOWN).map((entry) => `  ${formatNumber(entry.rows)} ${kind}: ${entry.cause}`);
  return [
    `Assessed ${formatNumber(assessed)} of ${formatNumber(rows)} rows; ` +
      `${formatNumber(rejected)} rejected, ${formatNumber(filtered)} filtered out.`,
    ...causes('rejected', data_quality.rejection_causes),
    ...causes('filtered', data_quality.filter_causes),
  ];
}

/** A summary stored by release 0.1.0 has no actions, routes or survey. */
const hasAdvice = ({ actions }: Partial<Summary>): boolean => actions !== undefined;

function actionLines(summary: Summary): string[] {
  const rows = ACTIONS.map((action) => [
    ACTION_LABELS[action],
    formatNumber(summary.actions[action]),
    commonestSteps(summary, action)
      .map(({ first_step, buildings }) => `${lowerFirst(stepLabel(first_step))} (${formatNumber(buildings)})`)
      .join('; '),
  ]);
  const survey = surveySentence(summary);
  return [table(['Action', 'Buildings', 'Commonest first steps'], rows), ...(survey ? ['', survey] : []), ''];
}

function routeLines({ routes, deaths_per_year, ten_or_more_per_year }: Summary): string[] {
  const shares = ROUTES.map(
    (route) => `${lowerFirst(ROUTE_LABELS[route])} ${percent(routes[route].deaths_per_year, deaths_per_year)}`,
  );
  return [`By route:       ${shares.join(', ')}`, `10 or more die: ${howOften(ten_or_more_per_year)}`];
}

function totalLines(summary: Summary): string[] {
  const withBand = (name: 'fires_per_year' | 'deaths_per_year'): string => {
    const [value, low, high] = [summary[name], summary[`${name}_p05`], summary[`${name}_p95`]];
    return `${formatNumber(value)} (5 to 95%: ${formatNumber(low)} to ${formatNumber(high)})`;
  };
  const { intolerable, alarp, broadly_acceptable } = summary.verdicts;
  const atWorst = summary.verdicts_p95.intolerable;
  return [
    `Fires a year:   ${withBand('fires_per_year')}`,
    `Deaths a year:  ${withBand('deaths_per_year')}`,
    ...(hasAdvice(summary) ? routeLines(summary) : []),
    `Verdicts:       ${formatNumber(intolerable)} intolerable, ${formatNumber(alarp)} ALARP, ` +
      `${formatNumber(broadly_acceptable)} broadly acceptable` +
      (atWorst > intolerable ? ` (${formatNumber(atWorst)} intolerable if pessimistic)` : ''),
  ];
}

/** The summary holds only the first buildings, so a tie that reaches the last of them may be larger. */
function tieNote({ highest_risks, assessed }: Summary, shown: number): string | undefined {
  const places = placesOf(highest_risks);
  const { rank, sharedBy } = places[shown - 1];
  const mayGoOn = assessed > places.length && places[shown - 1] === places.at(-1);
  return mayGoOn
    ? `This list ends inside a tie: at least ${sharedBy} buildings share rank ${rank}.`
    : cutTieSentence(places, shown);
}

function highestRisks(summary: Summary): string[] {
  const shown = summary.highest_risks.slice(0, RISKS_SHOWN);
  const places = placesOf(summary.highest_risks);
  const named = shown.some(({ name }) => name !== undefined);
  const advised = hasAdvice(summary);
  const rows = shown.map((building, index) => [
    rankLabel(places[index]),
    clipped(building.id),
    ...(named ? [clipped(building.name ?? '')] : []),
    formatNumber(building.erl),
    formatNumber(building.deaths_per_year),
    building.verdict + (building.verdict_p95 === building.verdict ? '' : ` to ${building.verdict_p95}`),
    ...(advised ? [building.action, building.first_step ?? ''] : [building.best_measure ?? '']),
  ]);
  const advice = advised ? ['Action', 'First step'] : ['Best measure'];
  return [
    "Highest risks: any intolerable first, then by ERL (a resident's yearly chance of dying in a fire):",
    table(['Rank', 'Id', ...(named ? ['Name'] : []), 'ERL', 'Deaths a year', 'Verdict', ...advice], rows),
    ...[tieNote(summary, shown.length), guessedOrderSentence(summary)].filter((note) => note !== undefined),
  ];
}

function programmeLines(summary: Summary): string[] {
  const { programme } = summary;
  if (programme === undefined) return [];
  const { budget, spend, currency, buildings, measures, deaths_averted_per_year: averted } = programme;
  const remarks = hasAdvice(summary) ? [urgentLeftSentence(summary), afterSurveysSentence(programme)] : [];
  return [
    '',
    buildings === 0
      ? `Programme: no measure on a known weakness costs ${money(budget, currency)} or less.`
      : `Programme: ${money(spend, currency)} of ${money(budget, currency)}, spent on ${formatNumber(buildings)} ` +
        `of the rows, averts ${formatNumber(averted)} deaths a year.`,
    ...measures.map((entry) => `  ${MEASURE_LABELS[entry.measure]}: ${formatNumber(entry.buildings)}`),
    ...remarks.filter((remark) => remark !== undefined),
  ];
}

function changeLines({ changes }: Summary): string[] {
  if (changes === undefined) return [];
  const counts = (['new', 'gone', 'verdict_changed', 'risk_moved', 'unchanged'] as const).map(
    (kind) => `${formatNumber(changes[kind])} ${kind.replace('_', ' ')}`,
  );
  return [
    '',
    `Since the earlier run (${formatNumber(changes.previous_deaths_per_year)} deaths a year): ${counts.join(', ')}.`,
  ];
}

/** A portfolio's totals and highest risks, as lines to print. */
export function describeSummary(summary: Summary): string[] {
  return [
    ...countLines(summary),
    '',
    ...(hasAdvice(summary) ? actionLines(summary) : []),
    ...totalLines(summary),
    '',
    ...highestRisks(summary),
    ...programmeLines(summary),
    ...changeLines(summary),
    ...describeLearning(summary.learning),
    '',
    'Notes:',
    ...summary.notes.map((note) => `- ${note}`),
  ];
}
