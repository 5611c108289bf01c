import jStat from 'jstat';
import { ModelError } from '../../common/errors.ts';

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

const weightsByCount = new Map<number, Float64Array>();

/** The lower point's weight on each rank. The upper point's are the same, from the other end. */
function rankWeights(count: number): Float64Array {
  const [alpha, beta] = [(count + 1) * BAND[0], (count + 1) * BAND[1]];
  const below = Array.from({ length: count + 1 }, (_, rank) => jStat.beta.cdf(rank / count, alpha, beta));
  return Float64Array.from({ length: count }, (_, rank) => below[rank + 1] - below[rank]);
}

/** The 5% and 95% points, each a weighted mean of the ranks near it (Harrell and Davis 1982), which is steadier than one rank. */
export function band(values: Float64Array): [low: number, high: number] {
  const sorted = inOrder(values);
  const count = sorted.length;
  const weights = weightsByCount.get(count) ?? rankWeights(count);
  weightsByCount.set(count, weights);
  let [low, high] = [0, 0];
  for (let rank = 0; rank < count; rank++) {
    low += weights[rank] * sorted[rank];
    high += weights[rank] * sorted[count - 1 - rank];
  }
  return [low, high];
}
