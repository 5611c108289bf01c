import { z } from 'zod';

/** How to read a log of incidents, and what to take from it. */
export const incidentOptions = z.strictObject({
  /** Field to column; `A+B` joins columns. */
  incident_map: z.record(z.string(), z.string()).optional(),
  /** Keep the incidents whose column has one of the values. Several columns must all match. */
  incident_where: z.record(z.string(), z.array(z.string())).optional(),
  incident_sheet: z.string().optional(),
  /** `all` says that the log holds every fire, so that its count is taken as well as its pattern. */
  incidents_cover: z.enum(['some', 'all']).optional(),
});

export type IncidentOptions = z.output<typeof incidentOptions>;
