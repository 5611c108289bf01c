import { formatNumber } from '../../core/common/numbers.ts';
import { howOften, percent } from '../../core/common/wording.ts';
import { ACTION_LABELS, MEASURE_LABELS, ROUTES } from '../../core/parameters/vocabulary.ts';
import { ACTION_MEANINGS } from '../../core/report/portfolio/actions.ts';
import { firstStepOf } from '../../core/report/portfolio/building-words.ts';
import { FINDING_PHRASES, findingDetail, openQuestions } from '../../core/report/study/advice.ts';
import { shorten } from '../../core/report/text.ts';
import type { Study } from '../../core/study/study.ts';
import { table } from '../terminal/print.ts';

const LONGEST_NAME = 100;

function measureLines({ result }: Study): string[] {
  const measures = result.measures.filter(({ unconfirmed }) => unconfirmed === undefined);
  if (measures.length === 0) return ['No weakness is known that a measure would mend.'];
  const priced = measures.some(({ j_value }) => j_value !== undefined);
  const rows = measures.map(({ measure, deaths_averted_per_year, j_value }) => [
    MEASURE_LABELS[measure],
    formatNumber(deaths_averted_per_year),
    ...(priced ? [j_value === undefined ? '' : formatNumber(j_value)] : []),
  ]);
  return [table(['Measure', 'Deaths averted a year', ...(priced ? ['J-value'] : [])], rows)];
}

function questionLines({ result }: Study): string[] {
  const rows = openQuestions(result).map(({ text, deaths }) => [
    text,
    deaths === undefined ? '' : formatNumber(deaths),
  ]);
  return rows.length === 0 ? [] : ['', table(['To find out', 'Deaths a year at stake'], rows)];
}

function verificationLines({ verification }: Study): string[] {
  if (verification === undefined) return [];
  return [
    '',
    `Against its reference, the design ${FINDING_PHRASES[verification.finding]}${findingDetail(verification)}`,
    ...(verification.differences.length > 0 ? [] : verification.scenarios).map(
      ({ label, reason }) => `  ${label}. ${reason}`,
    ),
    ...verification.cautions,
  ];
}

export function describeStudy(study: Study): string[] {
  const { result, human_errors } = study;
  const due = result.maintenance_year;
  const errors = human_errors.leaders.fussell_vesely.errors;
  const shares = ROUTES.map(
    (route) => `${route} ${percent(result.routes[route].deaths_per_year, result.deaths_per_year)}`,
  );
  return [
    shorten(study.name, LONGEST_NAME),
    `Action:          ${ACTION_LABELS[result.action]}. ${ACTION_MEANINGS[result.action]}`,
    `First step:      ${firstStepOf(result)}`,
    `ERL:             ${formatNumber(result.erl)} a year (5 to 95%: ${formatNumber(result.erl_p05)} to ${formatNumber(result.erl_p95)})`,
    `Verdict:         ${result.verdict}; at the 95% bound, ${result.verdict_p95}`,
    `Deaths by route: ${shares.join(', ')}`,
    `10 or more die:  ${howOften(result.ten_or_more_per_year)}`,
    `Design basis:    ${formatNumber(result.design_erl)} a year, ${result.design_verdict} (compares designs; no forecast)`,
    `Leading errors:  ${errors.join(', ') || 'none'}`,
    `Maintenance due: ${due === undefined ? 'no system to wear' : `in year ${due} after an overhaul`}`,
    ...(result.defaulted.length > 0 ? [`Not given:       ${result.defaulted.join(', ')}`] : []),
    ...(result.flags.length > 0 ? [`Cautions:        ${result.flags.join(', ')}`] : []),
    '',
    ...measureLines(study),
    ...questionLines(study),
    ...verificationLines(study),
  ];
}
