import { z } from 'zod';

const count = z.int().min(0);
const date = z.iso.date();
/** With its 95% interval. */
const estimate = z.object({ value: z.number(), low: z.number(), high: z.number() });

const INCIDENT_STATUSES = ['matched', 'repeat', 'ambiguous', 'unmatched', 'filtered', 'rejected'] as const;

const scores = z.object({
  /** Of later fires against dwellings, with buildings in order of predicted fires for each dwelling. */
  gini: estimate,
  /** Poisson, with the predictions scaled to the later fires' total. Lower is better. */
  deviance: z.number(),
  /** The share of later fires in the first 0%, 5%, ... 100% of dwellings. */
  curve: z.array(z.number()),
  /** Fifths of the dwellings, the highest predicted first. */
  fifths: z.array(z.object({ predicted: z.number(), observed: estimate })),
});

const backTest = z.object({
  /** The first day of the later part. */
  split: date,
  earlier_fires: count,
  later_fires: count,
  dwellings: scores,
  unlearned: scores,
  learned: scores,
  /** The learned model's gains over the unlearned. The deviance decides the outcome. */
  gini_gain: estimate,
  deviance_gain: estimate,
});

/** What became of a log's rows. */
const matchingSchema = z.object({
  /** Field to column. */
  mapping: z.record(z.string(), z.string()),
  incidents: count,
  /** Fires, without their repeats. */
  matched: count,
  /** Matched and repeated incidents, of all that were neither filtered nor rejected. */
  match_rate: z.number(),
  fates: z.array(z.object({ status: z.enum(INCIDENT_STATUSES), cause: z.string(), incidents: count })),
  from: date.optional(),
  to: date.optional(),
  years: z.number(),
  warnings: z.array(z.string()),
});

export const learningSchema = matchingSchema.extend({
  cover: z.enum(['some', 'all']),
  outcome: z.enum(['helped', 'no_clear_difference', 'harmed', 'too_few_to_test', 'nothing_matched']),
  /** Whether the pattern was used. */
  applied: z.boolean(),
  /** The log's fires over the published frequency's. */
  logged_ratio: estimate.optional(),
  /** What the portfolio's fires were multiplied by, and its deaths in each fire. Both are 1 unless `cover` is all. */
  level: z.number(),
  harmful_share: z.number(),
  /** Fires in buildings with the value `to` over those with `from`, beyond what the published frequency gives. */
  effects: z.array(z.object({ attribute: z.string(), from: z.number(), to: z.number(), ratio: estimate })),
  /** The relative standard deviation found between buildings, uses, and areas of each size. */
  spreads: z.array(z.object({ scale: z.string(), spread: z.number() })),
  back_test: backTest.optional(),
});

export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];
export type Estimate = z.output<typeof estimate>;
export type Scores = z.output<typeof scores>;
export type BackTest = z.output<typeof backTest>;
export type Matching = z.output<typeof matchingSchema>;
export type Learning = z.output<typeof learningSchema>;

const NORMAL_95 = 1.959964;

export function normalEstimate(value: number, deviation: number): Estimate {
  return { value, low: value - NORMAL_95 * deviation, high: value + NORMAL_95 * deviation };
}
