/** Candidate standard deviations, as multiples of the prior's: from a hundredth of it to six times it. */
const MULTIPLES = Array.from({ length: 48 }, (_, step) => 0.01 * 1.146 ** step);

/**
 * The posterior mean of a variance. Its square root has a gamma prior whose root mean square is `spread`. A shape of 1
 * is likeliest at zero, so that noise teaches little; a larger one keeps a short log from ruling the effect out.
 */
export function posteriorVariance(spread: number, shape: number, logLikelihood: (variance: number) => number): number {
  const rate = Math.sqrt(shape * (shape + 1));
  const variances = MULTIPLES.map((multiple) => (multiple * spread) ** 2);
  // The grid is even in the logarithm, hence the power `shape` and not `shape - 1`.
  const logs = MULTIPLES.map(
    (multiple, at) => shape * Math.log(multiple) - rate * multiple + logLikelihood(variances[at]),
  );
  const highest = Math.max(...logs);
  let [total, weighted] = [0, 0];
  for (const [at, log] of logs.entries()) {
    total += Math.exp(log - highest);
    weighted += Math.exp(log - highest) * variances[at];
  }
  return weighted / total;
}

/** What one part of the model is fitted to, given all the others. */
export interface Evidence {
  fires: Float64Array;
  /** The fires that all the parts together expect. A part keeps this up to date as it changes. */
  expected: Float64Array;
  /** The variance between like buildings, which makes a building's many fires count for less than as many buildings'. */
  buildingVariance: number;
}

/** A factor for each building, and that factor's relative variance. */
export interface Estimates {
  factor: Float64Array;
  variance: Float64Array;
}
