import { z } from 'zod';
import { cleanText } from '../tables/cells/values.ts';
import { type Cell, textOf } from '../tables/records.ts';

/** How to read a register. */
export const intakeOptions = z.strictObject({
  /** Field to column; `A+B` joins columns. */
  map: z.record(z.string(), z.string()).default({}),
  /** Keep the rows whose column has one of the values. Several columns must all match. */
  where: z.record(z.string(), z.array(z.string())).default({}),
  /** Field to the value that stands in for a blank. */
  defaults: z.record(z.string(), z.string()).default({}),
  group_by: z.array(z.string()).max(5).default([]),
  /** Make one building of the rows that share this column's value; `A+B` joins columns. */
  merge_by: z.string().min(1).optional(),
  /** More words for "unknown". */
  unknown: z.array(z.string()).max(100).optional(),
  area_unit: z.enum(['m2', 'ft2']).optional(),
  encoding: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  /** The system of projected coordinates, such as EPSG:27700. */
  crs: z.string().min(1).max(2000).optional(),
});

export type IntakeOptions = z.output<typeof intakeOptions>;

/** Whether a cell is one of the `unknown` words, whatever its case. -9 is -9.0 too. */
export function unknownWords({ unknown = [] }: IntakeOptions): (cell: Cell) => boolean {
  const plain = (cell: Cell): string =>
    cleanText(textOf(cell))
      .toLowerCase()
      .replace(/(?<=^-?\d+)[.,]0{1,2}$/, '');
  const words = new Set(unknown.map(plain));
  return (cell) => words.size > 0 && words.has(plain(cell));
}
