import { formatNumber } from '../../core/common/numbers.ts';
import { MEASURE_LABELS } from '../../core/parameters/vocabulary.ts';
import { shorten } from '../../core/report/text.ts';
import type { Study } from '../../core/study/study.ts';
import { table } from '../terminal/print.ts';

const LONGEST_NAME = 100;

function measureLines({ result: { measures } }: Study): string[] {
  if (measures.length === 0) return ['No measure would lower the risk.'];
  const priced = measures.some(({ j_value }) => j_value !== undefined);
  const rows = measures.map(({ measure, deaths_averted_per_year, j_value }) => [
    MEASURE_LABELS[measure],
    formatNumber(deaths_averted_per_year),
    ...(priced ? [j_value === undefined ? '' : formatNumber(j_value)] : []),
  ]);
  return [table(['Measure', 'Deaths averted a year', ...(priced ? ['J-value'] : [])], rows)];
}

function verificationLines({ verification }: Study): string[] {
  if (verification === undefined) return [];
  return [
    '',
    `Against its reference, the design ${verification.passes ? 'passes' : 'fails'}.`,
    ...verification.scenarios.map(({ label, reason }) => `  ${label}. ${reason}`),
    ...verification.cautions,
  ];
}

export function describeStudy(study: Study): string[] {
  const { result, human_errors } = study;
  const due = result.maintenance_year;
  const errors = human_errors.leaders.fussell_vesely.errors;
  return [
    shorten(study.name, LONGEST_NAME),
    `ERL:             ${formatNumber(result.erl)} a year (5 to 95%: ${formatNumber(result.erl_p05)} to ${formatNumber(result.erl_p95)})`,
    `Verdict:         ${result.verdict}; at the 95% bound, ${result.verdict_p95}`,
    `Design basis:    ${formatNumber(result.design_erl)} a year, ${result.design_verdict} (compares designs; no forecast)`,
    `Leading errors:  ${errors.join(', ') || 'none'}`,
    `Maintenance due: ${due === undefined ? 'no system to wear' : `in year ${due} after an overhaul`}`,
    ...(result.defaulted.length > 0 ? [`Not given:       ${result.defaulted.join(', ')}`] : []),
    ...(result.flags.length > 0 ? [`Cautions:        ${result.flags.join(', ')}`] : []),
    '',
    ...measureLines(study),
    ...verificationLines(study),
  ];
}
