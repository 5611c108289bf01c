import type { DecimalMark } from '../../tables/cells/numbers.ts';
import { isUnknown } from '../../tables/cells/values.ts';
import type { Cell } from '../../tables/records.ts';

/** What a whole column has settled about how its cells are written. */
export interface ColumnStyle {
  decimal?: DecimalMark;
  /** From the column's unit to the field's. */
  scale: number;
  serialDates?: boolean;
  longitudeFirst?: boolean;
  /** The column's name, which says what a bare yes or a code means. */
  heading?: string;
  /** Deciles and the like: how many there are, and which end is the most deprived. */
  ranks?: { count: number; mostFirst: boolean };
  /** Why no cell can be read. */
  unreadable?: string;
  /** What had to be assumed, for a warning. */
  assumed?: string;
}

/** What one cell says. With nothing in it, the value is unknown. */
export interface Reading {
  value?: string | number | boolean | [latitude: number, longitude: number];
  flag?: string;
  /** Why the value is impossible. */
  fault?: string;
  notHome?: boolean;
}

export type CellReader = (cell: Cell) => Reading;

export const UNKNOWN: Reading = {};

/** Python writes a missing number as None, which for a fire system would be an answer. */
export function faultUnlessUnknown(cell: Cell, fault: string): Reading {
  return isUnknown(String(cell)) || cell === 'None' ? UNKNOWN : { fault };
}
