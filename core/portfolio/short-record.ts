// A building's record as the service stores it. A tower's curves have thousands of entries, which follow from a hundred.

import { Buffer } from 'node:buffer';
import { curveFields } from '../building/columns.ts';
import type { BuildingAssessment } from '../building/result.ts';
import { bytesOfDoubles, doublesIn } from '../common/bytes.ts';
import { roundedCopy } from '../common/rounding.ts';
import { byRoute, ROUTES } from '../parameters/vocabulary.ts';
import { type AcceptedRow, type RecordColumns, recordColumns } from './records.ts';
import type { BuildingRecord } from './summary.ts';

export interface ShortRecord extends RecordColumns {
  /** Format 1 is the whole record, with no such field. */
  format_version: 2;
  /**
   * Doubles in base 64: each route's deaths, each route's events, and then each route's curve on the expected and on
   * the design basis, after its length.
   */
  outcome: string;
}

export function shortRecord(
  row: AcceptedRow,
  { columns, outcome }: BuildingAssessment,
  groupColumns: string[],
): ShortRecord {
  const numbers = [outcome.deaths, outcome.eventsPerYear].flatMap((amounts) => ROUTES.map((route) => amounts[route]));
  for (const curves of [outcome.curves, outcome.designCurves()]) {
    for (const route of ROUTES) numbers.push(curves[route].length, ...curves[route]);
  }
  const packed = Buffer.from(bytesOfDoubles(numbers)).toString('base64');
  return { ...recordColumns(row, columns, groupColumns), format_version: 2, outcome: packed };
}

export function openRecord(stored: ShortRecord | BuildingRecord): BuildingRecord {
  if (!('format_version' in stored)) return stored;
  const { format_version, outcome, ...columns } = stored;
  if (format_version !== 2) throw new Error(`A building's record is in format ${format_version}, which is unknown`);
  const numbers = Array.from(doublesIn(Buffer.from(outcome, 'base64')));
  const amount = (): number => numbers.shift() as number;
  const curve = (): number[] => numbers.splice(0, amount());
  const [deaths, eventsPerYear, curves, design] = [byRoute(amount), byRoute(amount), byRoute(curve), byRoute(curve)];
  return { ...columns, ...roundedCopy(curveFields({ deaths, eventsPerYear, curves, designCurves: () => design })) };
}
