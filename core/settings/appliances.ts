import { z } from 'zod';
import { faultTreeFile } from '../common/model-file.ts';

const MAX_APPLIANCES = 100;

/** Its top event is a fire, and the tree's mission time stands for the hours of use so far. */
const applianceTree = faultTreeFile.omit({ mission_time_h: true }).extend({
  /** For rows that give a count alone. */
  hours_per_year: z.number().min(0).max(8784),
});

/** The user's own appliances, by the name that their register columns use. One may replace a built-in. */
export const appliancesSettings = z
  .record(z.string().regex(/^[a-z][a-z0-9_]{0,39}$/), applianceTree, {
    error: (issue) => (issue.code === 'invalid_key' ? 'name it in lower case, such as tumble_dryer' : undefined),
  })
  .refine((trees) => Object.keys(trees).length <= MAX_APPLIANCES, `give at most ${MAX_APPLIANCES} appliances`);
