import { ModelError } from '../../common/errors.ts';

/** The points that bound every reported band. */
export const BAND = [0.05, 0.95] as const;

/** How many values are looked at to guess where a tail ends. */
const PROBES = 48;
/** Standard deviations of safety in that guess. A wrong guess costs time, never accuracy. */
const MARGIN = 1.5;

// Reused between calls: a portfolio asks for percentiles once a building.
let scratch = new Float64Array(1024);

/** Moves the values in `scratch[from..to)` that are under `bound` to the front, without branching. Gives their end. */
function partition(from: number, to: number, bound: number): number {
  const values = scratch;
  let end = from;
  for (let index = from; index < to; index++) {
    const value = values[index];
    values[index] = values[end];
    values[end] = value;
    end += Number(value < bound);
  }
  return end;
}

/** As `partition`, for the values equal to the range's least. */
function partitionTies(from: number, to: number, least: number): number {
  let end = from;
  for (let index = from; index < to; index++) {
    if (scratch[index] !== least) continue;
    scratch[index] = scratch[end];
    scratch[end++] = least;
  }
  return end;
}

/** Quickselect: the value of a rank (from 0) among the first `count` of `scratch`, with none smaller left after it. */
function select(count: number, rank: number): number {
  let from = 0;
  let to = count;
  while (to - from > 1) {
    const first = scratch[from];
    const middle = scratch[(from + to) >> 1];
    const last = scratch[to - 1];
    const pivot = first < middle === middle < last ? middle : middle < first === first < last ? first : last;
    let split = partition(from, to, pivot);
    if (split === from) {
      split = partitionTies(from, to, pivot);
      if (rank < split) break;
    }
    if (rank < split) to = split;
    else from = split;
  }
  return scratch[rank];
}

/** Copies each `sign` x value that is at most `bound` into `scratch`, and counts them. */
function gather(values: Float64Array, sign: number, bound: number): number {
  const kept = scratch;
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = sign * values[index];
    kept[count] = value;
    count += 1 - Number(value > bound);
  }
  // A NaN is above no bound, so it is among those kept.
  for (let index = 0; index < count; index++) {
    if (Number.isNaN(kept[index])) throw new ModelError('A sampled value is not a number');
  }
  return count;
}

/** A value that the lowest `share` of `sign` x values very likely lie under (after Floyd and Rivest 1975). */
function guessBound(values: Float64Array, sign: number, share: number): number {
  if (values.length < 4 * PROBES) return Number.POSITIVE_INFINITY;
  const stride = Math.floor(values.length / PROBES);
  for (let probe = 0; probe < PROBES; probe++) {
    scratch[probe] = sign * values[probe * stride];
    if (Number.isNaN(scratch[probe])) return Number.POSITIVE_INFINITY;
  }
  return select(PROBES, Math.floor(PROBES * share + MARGIN * Math.sqrt(PROBES * share)) + 1);
}

function percentile(values: Float64Array, probability: number): number {
  // An upper tail is the lower tail of the negated values.
  const sign = probability > 0.5 ? -1 : 1;
  const fromBelow = probability * (values.length - 1);
  const position = sign > 0 ? fromBelow : values.length - 1 - fromBelow;
  const rank = Math.floor(position);
  let count = gather(values, sign, guessBound(values, sign, Math.min(probability, 1 - probability)));
  if (count < rank + 2) count = gather(values, sign, Number.POSITIVE_INFINITY);
  const below = select(count, rank);
  if (position === rank || !Number.isFinite(below)) return sign * below;
  let above = Number.POSITIVE_INFINITY;
  for (let index = rank + 1; index < count; index++) if (scratch[index] < above) above = scratch[index];
  return sign * (below + (position - rank) * (above - below));
}

/** Sample quantiles, interpolated between ranks as a spreadsheet's PERCENTILE is. `values` is left as it was. */
export function percentiles(values: Float64Array, probabilities: readonly number[]): number[] {
  if (values.length === 0) throw new ModelError('Percentiles need at least one value');
  if (scratch.length < values.length) scratch = new Float64Array(values.length);
  return probabilities.map((probability) => {
    if (!(probability >= 0 && probability <= 1)) throw new ModelError(`${probability} is not a probability`);
    return percentile(values, probability);
  });
}
