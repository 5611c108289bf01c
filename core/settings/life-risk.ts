import { z } from 'zod';
import { faultTreeFile } from '../common/model-file.ts';
import { INDICATIVE_COSTS } from '../parameters/decisions.ts';
import { MEASURE_NAMES, SYSTEMS } from '../parameters/vocabulary.ts';

/** A tree's top event replaces that system's failure probability. */
export const systemTreeSettings = z.partialRecord(z.enum(SYSTEMS), faultTreeFile);

const money = z.number().min(0).max(1e10).default(0);

const measureCost = z
  .strictObject({
    per_building: money,
    per_dwelling: money,
    per_building_per_year: money,
    per_dwelling_per_year: money,
  })
  .refine((cost) => Object.values(cost).some((amount) => amount > 0), 'give at least one cost above zero');

const ownCosts = z.strictObject(
  {
    currency: z.string().max(10).default(''),
    /** What society would pay to prevent one death. Without it there is no J-value. */
    willingness_to_pay: z.number().positive().optional(),
    discount_rate: z.number().min(0).max(0.5).default(0.03),
    horizon_years: z.int().min(1).max(100).default(30),
    measures: z.partialRecord(z.enum(MEASURE_NAMES), measureCost),
  },
  { error: ({ code }) => (code === 'invalid_type' ? 'give your own costs, or the word indicative' : undefined) },
);

/** The word `indicative` stands for our own set. */
export const costSettings = z.preprocess(
  (written: 'indicative' | z.input<typeof ownCosts>) => (written === 'indicative' ? INDICATIVE_COSTS : written),
  ownCosts,
);

export type Costs = z.output<typeof costSettings>;
