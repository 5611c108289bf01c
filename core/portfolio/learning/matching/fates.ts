import { Buffer } from 'node:buffer';
import { sum } from '../../../common/numbers.ts';
import { roundedCopy } from '../../../common/rounding.ts';
import { csvHeader, csvLine } from '../../../tables/writing/csv-cells.ts';
import type { TextColumn } from '../column.ts';
import { isoDate, YEAR_DAYS } from '../log/dates.ts';
import type { Period } from '../log/period.ts';
import type { IncidentStatus, Matching } from '../summary.ts';

const LINES_A_CHUNK = 10_000;

/** Each fate's status and cause. No cause quotes the log, which can name people. */
const FATES = {
  by_id: ['matched', 'by id'],
  by_address: ['matched', 'by address'],
  repeat: ['repeat', 'another report of the same fire'],
  ambiguous: ['ambiguous', 'more than one building fits'],
  unknown_id: ['unmatched', 'no assessed building has this id'],
  unknown_address: ['unmatched', 'no assessed building has this address'],
  no_address: ['unmatched', 'no id, and no house number and street'],
  elsewhere: ['unmatched', 'the building with this address is in another place'],
  before_built: ['unmatched', 'before the building was built'],
  filtered: ['filtered', 'left out by --incident-where'],
  bad_date: ['rejected', 'no date that can be read'],
  stray_date: ['rejected', 'the date is far from the rest of the log'],
  malformed: ['rejected', 'a separator or quotation mark is out of place'],
} as const satisfies Record<string, [IncidentStatus, string]>;

export type Fate = keyof typeof FATES;
export const FATE_NAMES = Object.keys(FATES) as Fate[];
export const FATE_CODES = Object.fromEntries(FATE_NAMES.map((fate, code) => [fate, code])) as Record<Fate, number>;

/** Every row of a log, a column at a time. */
export interface MatchedLog {
  rows: Int32Array;
  /** Since 1970, or NaN. */
  days: Float32Array;
  /** Places in the stock, or -1. */
  buildings: Int32Array;
  /** Of FATE_CODES. */
  fates: Uint8Array;
  period: Period;
  /** 1 for a building whose fires the log could not show. */
  hidden: Uint8Array;
  mapping: Record<string, string>;
  warnings: string[];
}

/** A fire that counts: matched, and no repeat. */
export const isCounted = (fate: number): boolean => fate <= FATE_CODES.by_address;

/** The commonest first. */
export function tallyFates(fates: Uint8Array): Matching['fates'] {
  const counts = FATE_NAMES.map(() => 0);
  for (const fate of fates) counts[fate]++;
  return FATE_NAMES.map((fate, code) => ({ status: FATES[fate][0], cause: FATES[fate][1], incidents: counts[code] }))
    .filter(({ incidents }) => incidents > 0)
    .sort((one, other) => other.incidents - one.incidents);
}

export function describeMatching({ fates, mapping, period, warnings }: MatchedLog): Matching {
  const tally = tallyFates(fates);
  const count = (...statuses: IncidentStatus[]): number =>
    sum(tally.map(({ status, incidents }) => (statuses.includes(status) ? incidents : 0)));
  return roundedCopy({
    mapping,
    incidents: fates.length,
    matched: count('matched'),
    match_rate: count('matched', 'repeat') / Math.max(1, fates.length - count('filtered', 'rejected')),
    fates: tally,
    ...(period.end > period.start && { from: isoDate(period.start), to: isoDate(period.end - 1) }),
    years: (period.end - period.start) / YEAR_DAYS,
    warnings,
  });
}

export async function* incidentsCsv(
  { rows, days, buildings, fates }: MatchedLog,
  ids: TextColumn,
): AsyncIterable<Uint8Array> {
  const endings = FATE_NAMES.map((fate) => csvLine([...FATES[fate]]).trimEnd());
  const dates = new Map<number, string>([[Number.NaN, '']]);
  let text = csvHeader(['row', 'building_id', 'status', 'cause', 'date']);
  for (const [at, day] of days.entries()) {
    if (!dates.has(day)) dates.set(day, isoDate(day));
    text += `${csvLine([rows[at], ids.at(buildings[at])]).slice(0, -1)},${endings[fates[at]]},${dates.get(day)}\n`;
    if ((at + 1) % LINES_A_CHUNK > 0) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}
