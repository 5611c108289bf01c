import { counted } from '../../../common/wording.ts';
import { quote } from '../../../tables/cells/values.ts';
import { YEAR_DAYS } from './dates.ts';

/** One order must have this many times the other's evidence for the rest to be slips. */
const CLEAR_MAJORITY = 10;
/** A silence of this many usual gaps, and over a year, parts the log from dates that were mistyped. */
const LONG_SILENCE = 20;

/** A few dates say little of the usual gap, so they may be spread as thinly as over this. */
const WIDEST_LOG_DAYS = 100 * YEAR_DAYS;

/** Days since 1970. `end` is the day after the last. */
export interface Period {
  start: number;
  end: number;
}

/** Settles 03/04/2019 from the rest of its column: by the dates that read one way only, or else the column's name. */
export function settleOrder(
  dayFirst: Float32Array,
  monthFirst: Float32Array,
  column: string,
): { days: Float32Array; warning?: string } {
  let [onlyDayFirst, onlyMonthFirst, open] = [0, 0, 0];
  for (const [at, day] of dayFirst.entries()) {
    if (Object.is(day, monthFirst[at])) continue;
    if (Number.isNaN(monthFirst[at])) onlyDayFirst++;
    else if (Number.isNaN(day)) onlyMonthFirst++;
    else open++;
  }
  if (onlyDayFirst > CLEAR_MAJORITY * onlyMonthFirst) return { days: dayFirst };
  if (onlyMonthFirst > CLEAR_MAJORITY * onlyDayFirst) return { days: monthFirst };
  const isMixed = onlyDayFirst > 0;
  if (!isMixed && /mm\W?dd/i.test(column)) return { days: monthFirst };
  if (!isMixed && /dd\W?mm/i.test(column)) return { days: dayFirst };

  const [usual, other] = onlyMonthFirst > onlyDayFirst ? [monthFirst, dayFirst] : [dayFirst, monthFirst];
  const days = usual.map((day, at) => (Number.isNaN(day) ? other[at] : day));
  if (open === 0) return { days };
  const doubt = isMixed ? 'has both day/month and month/day' : 'does not show whether the day or the month comes first';
  const taken = usual === dayFirst ? 'day' : 'month';
  return {
    days,
    warning: `${quote(column)} ${doubt}: ${counted(open, 'date')} that could be either had the ${taken} taken first. Write them as 2024-12-31 to settle it.`,
  };
}

/** The time that the log covers: out from the middle half of its dates, as far as the first long silence. */
export function periodOf(days: Float32Array, lengths: Float32Array): Period {
  const sorted = days.filter((day) => !Number.isNaN(day)).sort();
  if (sorted.length === 0) return { start: 0, end: 0 };
  let first = Math.floor(sorted.length / 4);
  let last = sorted.length - 1 - first;
  const usualGap = (sorted[last] - sorted[first]) / Math.max(1, last - first);
  const silence = Math.max(YEAR_DAYS + 1, LONG_SILENCE * usualGap, WIDEST_LOG_DAYS / sorted.length);
  while (first > 0 && sorted[first] - sorted[first - 1] <= silence) first--;
  while (last < sorted.length - 1 && sorted[last + 1] - sorted[last] <= silence) last++;
  const end = days.reduce(
    (most, day, at) => (day <= sorted[last] ? Math.max(most, day + lengths[at]) : most),
    -Infinity,
  );
  return { start: sorted[first], end };
}
