import { InputError, ModelError } from '../../common/errors.ts';
import { type Distribution, quantileOf } from './distributions.ts';
import { latinHypercubeColumn } from './latin-hypercube.ts';

export interface UncertainInput {
  name: string;
  distribution: Distribution;
  /** Its value while another input is varied alone. Without one, the mode or else the mean. */
  base?: number;
}

/** Takes a value for each input, in the inputs' order. The array is reused between calls. */
export type Model = (values: Float64Array) => number;

export interface Sampling {
  samples: number;
  seed: number;
}

export function baseValues(inputs: readonly UncertainInput[]): Float64Array {
  return Float64Array.from(inputs, ({ base, distribution }) => {
    if (base !== undefined) return base;
    if (distribution.kind === 'uniform') return (distribution.low + distribution.high) / 2;
    return 'mode' in distribution ? distribution.mode : distribution.mean;
  });
}

/** A Latin hypercube: a column of values for each input. Another `streamPrefix` gives an independent one. */
export function sampleInputs(inputs: readonly UncertainInput[], sampling: Sampling, streamPrefix = ''): Float64Array[] {
  if (!(Number.isInteger(sampling.samples) && sampling.samples >= 2)) {
    throw new InputError(`The number of samples must be a whole number of 2 or more, not ${sampling.samples}`);
  }
  const names = new Set<string>();
  return inputs.map(({ name, distribution }) => {
    if (names.size === names.add(name).size) throw new InputError(`Two uncertain inputs are named "${name}"`);
    const column = latinHypercubeColumn(streamPrefix + name, sampling.samples, sampling.seed);
    return column.map((probability) => quantileOf(distribution, probability));
  });
}

/** A run that fails is an error: leaving it out would bias the result. */
export function runModel(model: Model, values: Float64Array): number {
  const output = model(values);
  if (!Number.isFinite(output)) throw new ModelError(`The model gave ${output} for the inputs ${values.join(', ')}`);
  return output;
}

/** The model's output for each row of a sample. */
export function propagate(model: Model, columns: readonly Float64Array[]): Float64Array {
  const values = new Float64Array(columns.length);
  const outputs = new Float64Array(columns[0]?.length ?? 0);
  for (let row = 0; row < outputs.length; row++) {
    for (let input = 0; input < columns.length; input++) values[input] = columns[input][row];
    outputs[row] = runModel(model, values);
  }
  return outputs;
}
