import { quantileOf } from './distributions.ts';
import {
  baseValues,
  type Model,
  propagate,
  runModel,
  type Sampling,
  sampleInputs,
  type UncertainInput,
} from './propagate.ts';
import { relativeSpread } from './spread.ts';

export interface TornadoBar {
  name: string;
  lowInput: number;
  highInput: number;
  outputAtLow: number;
  outputAtHigh: number;
  swing: number;
}

/** The output as each input goes alone to its `tail` and 1 - `tail` quantiles; the widest swing first. */
export function tornado(
  model: Model,
  inputs: readonly UncertainInput[],
  tail = 0.05,
): { base: number; bars: TornadoBar[] } {
  const bases = baseValues(inputs);
  const bars = inputs.map(({ name, distribution }, input) => {
    const [lowInput, highInput] = [quantileOf(distribution, tail), quantileOf(distribution, 1 - tail)];
    const outputAtLow = runModel(model, bases.with(input, lowInput));
    const outputAtHigh = runModel(model, bases.with(input, highInput));
    return { name, lowInput, highInput, outputAtLow, outputAtHigh, swing: Math.abs(outputAtHigh - outputAtLow) };
  });
  return { base: runModel(model, bases), bars: bars.sort((first, second) => second.swing - first.swing) };
}

/** The output's relative spread over the input's (Tan 2021, chapter 5, appendix C). Undefined for a fixed input. */
export function relativeSensitivity(inputValues: Float64Array, outputValues: Float64Array): number | undefined {
  const [inputSpread, outputSpread] = [relativeSpread(inputValues), relativeSpread(outputValues)];
  return inputSpread && outputSpread !== undefined ? outputSpread / inputSpread : undefined;
}

export interface RelativeSensitivity {
  name: string;
  /** With this input alone varied: 1 for an output in proportion to it, 0 for one that ignores it. */
  alone: number | undefined;
  /** With all inputs varied, as in the thesis. Every input shares the numerator, so this ranks only their spreads. */
  together: number | undefined;
}

/** In the inputs' order, from samples x (inputs + 1) runs of the model. */
export function relativeSensitivities(
  model: Model,
  inputs: readonly UncertainInput[],
  sampling: Sampling,
): RelativeSensitivity[] {
  const columns = sampleInputs(inputs, sampling);
  const fixed: Float64Array[] = Array.from(baseValues(inputs), (base) => new Float64Array(sampling.samples).fill(base));
  const outputs = propagate(model, columns);
  return inputs.map(({ name }, input) => ({
    name,
    alone: relativeSensitivity(columns[input], propagate(model, fixed.with(input, columns[input]))),
    together: relativeSensitivity(columns[input], outputs),
  }));
}
