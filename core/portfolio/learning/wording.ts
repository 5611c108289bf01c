import { counted, percent, roughly, whole } from '../../common/wording.ts';
import type { LearnedNumbers } from './learned-rows.ts';
import { YEAR_DAYS } from './log/dates.ts';
import type { Learning, Matching } from './summary.ts';

/** A part of the factor that is nearer to 1 than this ratio goes unsaid. */
const NOTABLE = 1.1;

/** Two digits, by arithmetic: a million reasons are written, and `roughly` is slow. */
function brief(value: number): number {
  const scale = value >= 10 ? 1 : value >= 0.095 ? 10 : 10 ** Math.min(6, -Math.floor(Math.log10(value)));
  return Math.round(value * scale) / scale;
}

const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function spanOf(years: number): string {
  if (years >= 1.95) return some(brief(years), 'year');
  return years < 0.16 ? some(Math.round(years * YEAR_DAYS), 'day') : some(Math.round(years * 12), 'month');
}

function part(subject: string, factor: number): string {
  return factor > NOTABLE || factor < 1 / NOTABLE ? `; ${subject} ${brief(factor)} times the expected rate` : '';
}

/** "3 fires in 5 years, where 0.6 were expected; its area has 1.3 times the expected rate". */
export function reasonFor({ fires, years, expected, kind, area }: LearnedNumbers): string {
  const due = brief(expected);
  const record =
    years === 0
      ? 'The log could not show its fires'
      : `${fires === 0 ? 'No fires' : some(fires, 'fire')} in ${spanOf(years)}, where ${due} ${due === 1 ? 'was' : 'were'} expected`;
  return record + part('its area has', area) + part('buildings like it have', kind);
}

export function matchingSentence({ incidents, matched, match_rate, from, to }: Matching): string {
  return `The log's ${counted(incidents, 'incident')}${from ? `, from ${from} to ${to},` : ''} gave ${counted(matched, 'fire')} in these buildings: ${percent(match_rate)} of the usable ones were matched.`;
}

export function outcomeSentence({ outcome, back_test }: Learning): string {
  const later = `the ${whole(back_test?.later_fires ?? 0)} later fires`;
  return {
    helped: `Learning helped: fitted to the earlier fires alone, it predicted ${later} clearly better than the published model did.`,
    no_clear_difference: `Learning made no clear difference: it predicted ${later} neither clearly better nor clearly worse than the published model, and was applied.`,
    harmed: `Learning did harm, so it was not applied: fitted to the earlier fires, it predicted ${later} clearly worse than the published model did.`,
    nothing_matched: 'Nothing was learned, as no incident matched a building.',
    too_few_to_test:
      'The log has too few fires, or too few dates, to test whether learning helps; it was applied with caution.',
  }[outcome];
}

export function levelSentence({ cover, logged_ratio, level, harmful_share }: Learning): string {
  if (!logged_ratio) return '';
  const ratio = `The log has ${roughly(logged_ratio.value)} times the fires that the published model expects.`;
  if (cover !== 'all') return `${ratio} Logs differ in what they count, so the total of fires was left as it was.`;
  const deaths =
    Math.abs(level * harmful_share - 1) < 0.01
      ? 'Logs differ mostly in fires that harm nobody, so the deaths in each fire were divided by the same.'
      : `That is fewer than the serious fires alone, so the deaths were multiplied by ${roughly(level * harmful_share)}.`;
  return `${ratio} It is said to hold every fire, so the fires were multiplied by ${roughly(level)}. ${deaths}`;
}
