import { z } from 'zod';

/** How to read a register. */
export const intakeOptions = z.strictObject({
  /** Field to column; `A+B` joins columns. */
  map: z.record(z.string(), z.string()).default({}),
  /** Keep the rows whose column has one of the values. Several columns must all match. */
  where: z.record(z.string(), z.array(z.string())).default({}),
  /** Field to the value that stands in for a blank. */
  defaults: z.record(z.string(), z.string()).default({}),
  group_by: z.array(z.string()).max(5).default([]),
  area_unit: z.enum(['m2', 'ft2']).optional(),
  encoding: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  /** The system of projected coordinates, such as EPSG:27700. */
  crs: z.string().min(1).max(2000).optional(),
});

export type IntakeOptions = z.output<typeof intakeOptions>;
