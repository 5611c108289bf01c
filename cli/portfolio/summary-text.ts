import { formatNumber } from '../../core/common/numbers.ts';
import { MEASURE_LABELS } from '../../core/parameters/vocabulary.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import { table } from '../terminal/print.ts';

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

function totalLines(summary: Summary): string[] {
  const withBand = (name: 'fires_per_year' | 'deaths_per_year'): string => {
    const [value, low, high] = [summary[name], summary[`${name}_p05`], summary[`${name}_p95`]];
    return `${formatNumber(value)} (5 to 95%: ${formatNumber(low)} to ${formatNumber(high)})`;
  };
  const { intolerable, alarp, broadly_acceptable } = summary.verdicts;
  return [
    `Fires a year:   ${withBand('fires_per_year')}`,
    `Deaths a year:  ${withBand('deaths_per_year')}`,
    `Verdicts:       ${formatNumber(intolerable)} intolerable, ${formatNumber(alarp)} ALARP, ` +
      `${formatNumber(broadly_acceptable)} broadly acceptable`,
  ];
}

function highestRisks({ highest_risks }: Summary): string[] {
  const shown = highest_risks.slice(0, RISKS_SHOWN);
  const named = shown.some(({ name }) => name !== undefined);
  const rows = shown.map((building) => [
    clipped(building.id),
    ...(named ? [clipped(building.name ?? '')] : []),
    formatNumber(building.erl),
    formatNumber(building.deaths_per_year),
    building.verdict,
    building.best_measure ?? '',
  ]);
  return [
    "Highest risks: any intolerable first, then by ERL (a resident's yearly chance of dying in a fire):",
    table(['Id', ...(named ? ['Name'] : []), 'ERL', 'Deaths a year', 'Verdict', 'Best measure'], rows),
  ];
}

function programmeLines({ programme }: Summary): string[] {
  if (programme === undefined) return [];
  const money = (amount: number): string => `${formatNumber(amount)} ${programme.currency}`.trim();
  if (programme.buildings === 0)
    return ['', `Programme: no measure that helps costs ${money(programme.budget)} or less.`];
  return [
    '',
    `Programme: ${money(programme.spend)} of ${money(programme.budget)}, spent on ${formatNumber(programme.buildings)} ` +
      `of the rows, averts ${formatNumber(programme.deaths_averted_per_year)} deaths a year.`,
    ...programme.measures.map(({ measure, buildings }) => `  ${MEASURE_LABELS[measure]}: ${formatNumber(buildings)}`),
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
    ...totalLines(summary),
    '',
    ...highestRisks(summary),
    ...programmeLines(summary),
    ...changeLines(summary),
    '',
    'Notes:',
    ...summary.notes.map((note) => `- ${note}`),
  ];
}
