import type { Schedule } from '../../events/schedules.ts';

const DAY_MS = 86_400_000;
const YEAR_MS = 365.25 * DAY_MS;

const PERIODS: Record<Schedule['every'], { days: number; months: number }> = {
  day: { days: 1, months: 0 },
  week: { days: 7, months: 0 },
  month: { days: 0, months: 1 },
  quarter: { days: 0, months: 3 },
  year: { days: 0, months: 12 },
};

type Recurrence = Pick<Schedule, 'every' | 'starts_at'>;

/** Counted from the start, in UTC, so that the 31st returns after a shorter month. */
function runNumber({ every, starts_at }: Recurrence, index: number): Date {
  const { days, months } = PERIODS[every];
  const run = new Date(starts_at);
  const day = run.getUTCDate();
  run.setUTCMonth(run.getUTCMonth() + months * index + 1, 0);
  run.setUTCDate(Math.min(day, run.getUTCDate()) + days * index);
  return run;
}

/** The latest run that is due, and the one after it. `now` is not before the start. */
export function runsAround(recurrence: Recurrence, now: Date): { latest: Date; next: Date } {
  const { days, months } = PERIODS[recurrence.every];
  const longestPeriodMs = (days + 31 * months) * DAY_MS;
  let index = Math.max(0, Math.floor((now.getTime() - Date.parse(recurrence.starts_at)) / longestPeriodMs) - 1);
  while (runNumber(recurrence, index + 1) <= now) index++;
  return { latest: runNumber(recurrence, index), next: runNumber(recurrence, index + 1) };
}

/** In whole days, so that a run on the register's own day matches a plain assessment. */
export function yearsSince(day: string, run: Date): number {
  return (Math.max(0, Math.floor((run.getTime() - Date.parse(day)) / DAY_MS)) * DAY_MS) / YEAR_MS;
}
