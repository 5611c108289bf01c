import jStat from 'jstat';
import { z } from 'zod';

/** The weight of the mode in the three-point (PERT) estimate: mean = (low + 4 mode + high) / 6. */
const MODE_WEIGHT = 4;
/** Past this shape jStat's series stop short, and the Wilson-Hilferty cube is good to seven digits. */
const LARGE_GAMMA_SHAPE = 1e4;

const threePoints = { low: z.number(), mode: z.number(), high: z.number() };
const deviation = z.number().nonnegative();

export const distribution = z
  .discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('uniform'), low: z.number(), high: z.number() }),
    z.strictObject({ kind: z.literal('triangular'), ...threePoints }),
    z.strictObject({ kind: z.literal('beta'), ...threePoints }),
    z.strictObject({ kind: z.literal('beta_mean'), low: z.number(), mean: z.number(), high: z.number() }),
    z.strictObject({ kind: z.literal('normal'), mean: z.number(), deviation }),
    z.strictObject({ kind: z.literal('gamma'), mean: z.number().positive(), deviation }),
  ])
  .refine((given) => !('low' in given) || given.low <= given.high, 'low must not be above high')
  .refine(
    (given) => !('mode' in given) || (given.low <= given.mode && given.mode <= given.high),
    'mode must lie from low to high',
  )
  .refine(
    (given) => given.kind !== 'beta_mean' || (given.low <= given.mean && given.mean <= given.high),
    'mean must lie from low to high',
  );

export type Distribution = z.output<typeof distribution>;

/** A quantile of the gamma distribution with a scale of 1. */
export function gammaQuantile(shape: number, probability: number): number {
  if (shape < LARGE_GAMMA_SHAPE) return jStat.gamma.inv(probability, shape, 1);
  const root = 1 - 1 / (9 * shape) + jStat.normal.inv(probability, 0, 1) / (3 * Math.sqrt(shape));
  return shape * Math.max(0, root * root * root);
}

/** The value that `probability` of the distribution lies below. A distribution with no spread gives its one value. */
export function quantileOf(given: Distribution, probability: number): number {
  if (given.kind === 'beta_mean') {
    const { low, mean, high } = given;
    if (mean <= low || mean >= high) return mean;
    // As concentrated as the three-point estimate, whose shapes also sum to this.
    const [shapes, share] = [MODE_WEIGHT + 2, (mean - low) / (high - low)];
    return Math.min(high, low + (high - low) * jStat.beta.inv(probability, shapes * share, shapes * (1 - share)));
  }
  if ('mean' in given) {
    if (given.deviation === 0 || (given.kind === 'gamma' && given.mean === 0)) return given.mean;
    if (given.kind === 'normal') return jStat.normal.inv(probability, given.mean, given.deviation);
    const scale = (given.deviation * given.deviation) / given.mean;
    return scale * gammaQuantile(given.mean / scale, probability);
  }
  const width = given.high - given.low;
  if (width === 0) return given.low;
  const share =
    given.kind === 'uniform' ? probability : unitQuantile(given.kind, (given.mode - given.low) / width, probability);
  return Math.min(given.high, given.low + width * share);
}

/** A three-point distribution's quantile, on the range 0 to 1. */
function unitQuantile(kind: 'triangular' | 'beta', mode: number, probability: number): number {
  if (kind === 'beta') return jStat.beta.inv(probability, 1 + MODE_WEIGHT * mode, 1 + MODE_WEIGHT * (1 - mode));
  return probability < mode ? Math.sqrt(probability * mode) : 1 - Math.sqrt((1 - probability) * (1 - mode));
}
