import { quantileOf } from './distributions.ts';
import { baseValues, type Model, runModel, type UncertainInput } from './propagate.ts';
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
