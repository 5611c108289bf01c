import { z } from 'zod';
import { MAX_SEED } from '../methods/uncertainty/seed.ts';
import { intakeOptions } from '../register/options.ts';
import { settingsSchema } from '../settings/settings.ts';

import { incidentOptions } from './learning/options.ts';

export const MAX_SHARD_ROWS = 50_000;

/** How to run a portfolio: the same for `assess` and the service. Plain JSON. */
export const runOptions = intakeOptions.extend({
  ...incidentOptions.shape,
  settings: settingsSchema.prefault({}),
  seed: z.int().min(0).max(MAX_SEED).default(1),
  /** Money for a programme of measures. Needs `settings.costs`. */
  budget: z.number().positive().optional(),
  /** Years since the register was drawn up, added to each building's years_since_maintenance. */
  elapsed_years: z.number().min(0).max(100).default(0),
  shard_size: z.int().min(1).max(MAX_SHARD_ROWS).optional(),
});

export type RunOptions = z.output<typeof runOptions>;
