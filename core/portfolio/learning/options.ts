import { z } from 'zod';

/** How to read a log of incidents, and what to take from it. */
export const incidentOptions = z.strictObject({
  /** Field to column; `A+B` joins columns. */
  map: z.record(z.string(), z.string()).default({}),
  /** Keep the incidents whose column has one of the values. Several columns must all match. */
  where: z.record(z.string(), z.array(z.string())).default({}),
  /** `all` says that the log holds every fire, so that its count is taken as well as its pattern. */
  cover: z.enum(['some', 'all']).default('some'),
  sheet: z.string().optional(),
});

export type IncidentOptions = z.output<typeof incidentOptions>;
