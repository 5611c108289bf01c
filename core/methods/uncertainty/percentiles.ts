import jStat from 'jstat';
import { ModelError } from '../../common/errors.ts';
import { placesInOrder } from '../../common/sorting.ts';

/** The points that bound every reported band. */
export const BAND = [0.05, 0.95] as const;

function inOrder(values: Float64Array): Float64Array {
  if (values.length === 0) throw new ModelError('Percentiles need at least one value');
  const sorted = values.toSorted();
  if (Number.isNaN(sorted[sorted.length - 1])) throw new ModelError('A sampled value is not a number');
  return sorted;
}

/** Sample quantiles, interpolated between ranks as a spreadsheet's PERCENTILE is. `values` is left as it was. */
export function percentiles(values: Float64Array, probabilities: readonly number[]): number[] {
  const sorted = inOrder(values);
  return probabilities.map((probability) => {
    if (!(probability >= 0 && probability <= 1)) throw new ModelError(`${probability} is not a probability`);
    const position = probability * (sorted.length - 1);
    const rank = Math.floor(position);
    const below = sorted[rank];
    return position === rank || !Number.isFinite(below)
      ? below
      : below + (position - rank) * (sorted[rank + 1] - below);
  });
}

/** A rank with less weight is left out. */
const LEAST_WEIGHT = 1e-12;
const weightsByCount = new Map<number, number[]>();

/** The 5% point's weight on each rank, from the least (Harrell and Davis 1982). The 95% point's mirror them. */
function rankWeights(count: number): number[] {
  const known = weightsByCount.get(count);
  if (known) return known;
  const weights: number[] = [];
  for (let below = 0; below < 1 - LEAST_WEIGHT && weights.length < count; ) {
    const next = jStat.beta.cdf((weights.length + 1) / count, (count + 1) * BAND[0], (count + 1) * BAND[1]);
    weights.push(next - below);
    below = next;
  }
  weightsByCount.set(count, weights);
  return weights;
}

/** The 5% and 95% points, each a weighted mean of the ranks near it, which is steadier than one rank. */
export function band(values: Float64Array): [low: number, high: number] {
  const sorted = inOrder(values);
  let [low, high] = [0, 0];
  for (const [rank, weight] of rankWeights(sorted.length).entries()) {
    low += weight * sorted[rank];
    high += weight * sorted[sorted.length - 1 - rank];
  }
  return [low, high];
}

/** For each end of the band, the places of the values that make it up, and their weights. No value may be negative. */
export function bandWeights(values: Float64Array): { places: Uint32Array; weights: number[] }[] {
  if (values.includes(Number.NaN)) throw new ModelError('A sampled value is not a number');
  // The bits of such numbers are in their order. Single precision tells them apart well enough to rank them.
  const ranked = placesInOrder(new Uint32Array(new Float32Array(values).buffer));
  const weights = rankWeights(values.length);
  return [ranked.slice(0, weights.length), ranked.slice(-weights.length).reverse()].map((places) => ({
    places,
    weights,
  }));
}
