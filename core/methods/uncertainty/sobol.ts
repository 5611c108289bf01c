import { type Model, propagate, type Sampling, sampleInputs, type UncertainInput } from './propagate.ts';
import { meanOf, varianceOf } from './spread.ts';

export interface SobolIndex {
  name: string;
  /** The share of the output's variance that this input causes alone. Sampling error can take it below 0. */
  firstOrder: number;
  /** The share that it causes alone and with others. */
  total: number;
  /** Rough standard errors, which treat the variance itself as known. */
  firstOrderError: number;
  totalError: number;
}

/**
 * Sobol indices of independent inputs, in the inputs' order, from samples x (inputs + 2) runs of the model.
 * The estimators are those of Saltelli and others (2010) for the first order and Jansen (1999) for the total.
 */
export function sobolIndices(model: Model, inputs: readonly UncertainInput[], sampling: Sampling): SobolIndex[] {
  const kept = sampleInputs(inputs, sampling, 'sobol kept: ');
  const swapped = sampleInputs(inputs, sampling, 'sobol swapped: ');
  const keptOutputs = propagate(model, kept);
  const swappedOutputs = propagate(model, swapped);
  const pooled = Float64Array.from([...keptOutputs, ...swappedOutputs]);
  const [mean, variance] = [meanOf(pooled), varianceOf(pooled)];

  const share = (terms: Float64Array): [estimate: number, error: number] =>
    variance === 0 ? [0, 0] : [meanOf(terms) / variance, Math.sqrt(varianceOf(terms) / terms.length) / variance];

  return inputs.map(({ name }, input) => {
    const mixedOutputs = propagate(model, kept.with(input, swapped[input]));
    const changes = mixedOutputs.map((output, row) => output - keptOutputs[row]);
    // Centred, or a large mean would drown the estimate in noise.
    const [firstOrder, firstOrderError] = share(changes.map((change, row) => change * (swappedOutputs[row] - mean)));
    const [total, totalError] = share(changes.map((change) => (change * change) / 2));
    return { name, firstOrder, total, firstOrderError, totalError };
  });
}
