import { BAND, percentiles } from './percentiles.ts';

/** The central shares of the runs that the thesis's plots over time shade. */
const BAND_SHARES = [0.5, 0.75, 0.95, 1];
const FEWEST_CONVERGENCE_SAMPLES = 10;

export function meanOf(values: Float64Array): number {
  // Measured from the first value, so that equal values have exactly that mean and no variance.
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at] - values[0];
  return values[0] + total / values.length;
}

/** The sample variance, on n - 1. */
export function varianceOf(values: Float64Array): number {
  const mean = meanOf(values);
  let total = 0;
  for (let at = 0; at < values.length; at++) total += (values[at] - mean) * (values[at] - mean);
  return total / Math.max(1, values.length - 1);
}

/** No spread is 0 whatever the mean; a spread about a mean of 0 has no relative size. */
function overMean(spread: number, values: Float64Array): number | undefined {
  if (spread === 0) return 0;
  const mean = meanOf(values);
  return mean === 0 ? undefined : spread / Math.abs(mean);
}

/** The standard deviation over the mean. */
export function variationCoefficient(values: Float64Array): number | undefined {
  return overMean(Math.sqrt(varianceOf(values)), values);
}

/** The 95th percentile less the 5th, over the mean (Tan 2021, chapter 5, appendix C). */
export function relativeSpread(values: Float64Array): number | undefined {
  const [low, high] = percentiles(values, BAND);
  return overMean(high - low, values);
}

export interface ConvergencePoint {
  samples: number;
  mean: number;
  /** As for independent samples, which overstates the error of a whole Latin hypercube. */
  standardError: number;
  p05: number;
  p95: number;
}

/** The estimates from the first so many samples, at up to `points` counts spaced by equal ratios. */
export function convergenceSeries(values: Float64Array, points = 40): ConvergencePoint[] {
  const growth = Math.log(values.length / Math.min(FEWEST_CONVERGENCE_SAMPLES, values.length));
  const counts = Array.from({ length: points }, (_, point) =>
    Math.round(values.length * Math.exp((-growth * (points - 1 - point)) / Math.max(1, points - 1))),
  );
  return [...new Set(counts)].map((samples) => {
    const first = values.subarray(0, samples);
    const [p05, p95] = percentiles(first, BAND);
    return { samples, mean: meanOf(first), standardError: Math.sqrt(varianceOf(first) / samples), p05, p95 };
  });
}

export interface BandPoint {
  mean: number;
  median: number;
  variationCoefficient: number | undefined;
  /** For each share, the range that holds that central share of the runs. */
  bands: { share: number; low: number; high: number }[];
}

/**
 * Summarises sampled curves point by point: over time, or over N with `shares` of [0.9] for a 5 to 95% F-N band.
 * A run that ends early counts as 0 from there on, as an F-N curve does.
 */
export function seriesBands(runs: readonly ArrayLike<number>[], shares: readonly number[] = BAND_SHARES): BandPoint[] {
  const length = runs.reduce((longest, run) => Math.max(longest, run.length), 0);
  const values = new Float64Array(runs.length);
  return Array.from({ length }, (_, point) => {
    for (let run = 0; run < runs.length; run++) values[run] = runs[run][point] ?? 0;
    const ends = shares.flatMap((share) => [(1 - share) / 2, (1 + share) / 2]);
    const [median, ...bounds] = percentiles(values, [0.5, ...ends]);
    const bands = shares.map((share, index) => ({ share, low: bounds[2 * index], high: bounds[2 * index + 1] }));
    return { mean: meanOf(values), median, variationCoefficient: variationCoefficient(values), bands };
  });
}
