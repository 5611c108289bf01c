import { formatNumber } from '../../common/numbers.ts';
import { counted } from '../../common/wording.ts';
import type { RunOptions } from '../options.ts';
import type { Plan } from '../plan.ts';
import type { Summary } from '../summary.ts';
import { MAX_KEYS } from './keyed-sums.ts';
import type { Totals } from './totals.ts';

const SYSTEM_WORDS = {
  detection: 'smoke detection',
  warning: 'a building-wide alarm',
  smoke_control: 'smoke control',
} as const;

const BY_HISTORY = ', or as the code history has it for that age and height';

const rows = (count: number, noun = 'row'): string => counted(count, noun);
const percent = (share: number): string => `${formatNumber(100 * share)}%`;

function systemNotes({ data_quality }: Summary, options: RunOptions): string[] {
  const { parameters } = options.settings;
  const unknown = (field: string): number => {
    // A default fills every blank, so that none is left unknown.
    if (Object.hasOwn(options.defaults, field)) return 0;
    return data_quality.fields.find((entry) => entry.field === field)?.defaulted ?? 0;
  };
  const notes: string[] = [];
  const bareYes = data_quality.flags.sprinklers_coverage_unknown ?? 0;
  if (bareYes > 0) {
    const full = parameters.sprinklers_yes_full_share;
    notes.push(
      `Sprinklers are a bare "yes" in ${rows(bareYes)}, which does not say that the flats are covered. Each counts as ` +
        `${percent(full)} full and ${percent(1 - full)} partial, in the corridors only (sprinklers_yes_full_share)${BY_HISTORY}.`,
    );
  }
  if (unknown('sprinklers') > 0) {
    notes.push(
      `Sprinklers are unknown in ${rows(unknown('sprinklers'))}. Each counts as ${percent(parameters.sprinklers_share)} ` +
        `full and ${percent(parameters.sprinklers_partial_share)} partial (sprinklers_share, sprinklers_partial_share)${BY_HISTORY}.`,
    );
  }
  for (const system of ['detection', 'warning', 'smoke_control'] as const) {
    if (unknown(system) === 0) continue;
    notes.push(
      `Whether there is ${SYSTEM_WORDS[system]} is unknown in ${rows(unknown(system))}. ` +
        `Each counts as ${percent(parameters[`${system}_share`])} likely to have it (${system}_share).`,
    );
  }
  if (unknown('wall') > 0) {
    notes.push(
      `The wall is unknown in ${rows(unknown('wall'))}. Each has a small chance of being combustible (code_history), and one that is can be far more dangerous than it looks here.`,
    );
  }
  return notes;
}

/** Plain sentences on how the register was read and what was assumed. */
export function summaryNotes(summary: Summary, totals: Totals, plan: Plan, options: RunOptions): string[] {
  const notes = [...plan.layout.warnings];
  const failed = totals.portfolio('failed_in_model').value(0);
  if (summary.rejected > 0) {
    const ours = failed > 0 ? `, ${formatNumber(failed)} because the calculation failed` : '';
    notes.push(
      `The totals leave out ${rows(summary.rejected, 'rejected row')}${ours}, so they understate the whole register's risk.`,
    );
  }
  notes.push(...systemNotes(summary, options));
  for (const [field, value] of Object.entries(options.defaults)) notes.push(`A blank ${field} was taken as ${value}.`);
  if (options.elapsed_years > 0) {
    notes.push(`Where years_since_maintenance is given, it was raised by ${formatNumber(options.elapsed_years)}.`);
  }
  for (const [index, column] of options.group_by.entries()) {
    if (totals.groups[index].settle().rest === undefined) continue;
    notes.push(
      `${column} has more than ${formatNumber(MAX_KEYS)} values. The first in alphabetical order have totals of their ` +
        "own, and the rest are pooled; buildings.csv gives every row's value.",
    );
  }
  return notes;
}
