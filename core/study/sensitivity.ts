import type { UncertainInput } from '../building/sampling/inputs.ts';
import { createWorlds } from '../building/sampling/worlds.ts';
import { clamp } from '../common/numbers.ts';
import type { Model } from '../methods/uncertainty/propagate.ts';
import { relativeSensitivity, type TornadoBar, tornado } from '../methods/uncertainty/sensitivity.ts';
import { type SobolIndex, sobolIndices } from '../methods/uncertainty/sobol.ts';
import { type Design, sampledErl } from './design.ts';
import { BASES, type ByBasis, onBothBases } from './vocabulary.ts';

/** Worlds made at once: this bounds the memory. */
const BATCH = 1000;
/** An input that moves the ERL by a smaller share moves only its last bits, which differ between Node versions. */
const ROUNDING = 1e-9;

export interface InputSensitivity {
  input: string;
  point: number;
  input_p05: number;
  input_p95: number;
  /** The tornado's bar: the ERL with this input alone moved. */
  erl_at_input_p05: number;
  erl_at_input_p95: number;
  /** The ERL's relative spread over the input's, with it alone varied and with all varied. Null for a fixed input. */
  relative_sensitivity: number | null;
  relative_sensitivity_all_varied: number | null;
  sobol_first_order: number;
  sobol_first_order_error: number;
  sobol_total: number;
  sobol_total_error: number;
}

/**
 * The general methods ask for one world at a time, and the engine is quick only with many. So an analysis runs once
 * to collect its worlds, and then on each basis with their ERLs. `toValue` turns what it asks for into an input's value.
 */
function analyse<Result>(
  design: Design,
  analysis: (model: Model) => Result,
  toValue: (asked: number, input: number) => number,
): ByBasis<Result> {
  const { uncertain, hoe, settings } = design.engine;
  const erls = onBothBases((): number[] => []);
  const batch = uncertain.map(() => new Float64Array(BATCH));
  let waiting = 0;
  const runBatch = (): void => {
    const columns = new Map(uncertain.map(({ name }, input) => [name, batch[input].subarray(0, waiting)]));
    const worlds = createWorlds(columns, hoe, settings.parameters);
    for (const basis of BASES) erls[basis].push(...sampledErl({ ...design, worlds }, basis));
    waiting = 0;
  };
  analysis((asked) => {
    if (waiting === BATCH) runBatch();
    for (let input = 0; input < asked.length; input++) batch[input][waiting] = toValue(asked[input], input);
    waiting++;
    return 0;
  });
  runBatch();
  return onBothBases((basis) => {
    let run = 0;
    return analysis(() => erls[basis][run++]);
  });
}

const possible = (value: number, { most }: UncertainInput): number => clamp(value, 0, most);

function tornadoBars(design: Design): ByBasis<TornadoBar[]> {
  const { uncertain } = design.engine;
  const inputs = uncertain.map(({ name, distribution, point }) => ({ name, distribution, base: point }));
  const found = analyse(
    design,
    (model) => tornado(model, inputs),
    (asked, input) => possible(asked, uncertain[input]),
  );
  return onBothBases((basis) => {
    const { base, bars } = found[basis];
    const moving = bars.filter(({ swing }) => swing > base * ROUNDING);
    const idle = inputs.flatMap(({ name }) => bars.filter((bar) => bar.name === name && !moving.includes(bar)));
    return [...moving, ...idle.map((bar) => ({ ...bar, outputAtLow: base, outputAtHigh: base }))];
  });
}

/** An index does not depend on an input's scale, so ranks in the study's own sample stand in for new quantiles. */
function sobolOf(design: Design, columns: Float64Array[]): ByBasis<SobolIndex[]> {
  const { uncertain, settings, seed } = design.engine;
  const { samples } = settings;
  const ranks = uncertain.map(({ name }) => ({
    name,
    distribution: { kind: 'uniform', low: 0, high: samples } as const,
  }));
  const sorted = columns.map((column) => column.toSorted());
  return analyse(
    design,
    (model) => sobolIndices(model, ranks, { samples, seed }),
    (rank, input) => sorted[input][Math.floor(rank)],
  );
}

/** Each sampled input, the widest tornado bar first. `erls` are the ERLs with every input varied. */
export function sensitivities(design: Design, erls: ByBasis<Float64Array>): ByBasis<InputSensitivity[]> {
  const { uncertain } = design.engine;
  const columns = uncertain.map(({ name }) => design.engine.columns.get(name) as Float64Array);
  const [bars, sobol] = [tornadoBars(design), sobolOf(design, columns)];

  return onBothBases((basis) =>
    bars[basis].map(({ name, lowInput, highInput, outputAtLow, outputAtHigh }) => {
      const input = uncertain.findIndex((candidate) => candidate.name === name);
      const [low, high] = [lowInput, highInput].map((value) => possible(value, uncertain[input]));
      // The ERL is linear in each input alone, so the bar's ends give it at every sampled value.
      const slope = high > low ? (outputAtHigh - outputAtLow) / (high - low) : 0;
      const alone = columns[input].map((value) => outputAtLow + slope * (value - low));
      const { firstOrder, firstOrderError, total, totalError } = sobol[basis][input];
      const share = (value: number): number => (Math.sqrt(total) > ROUNDING ? value : 0);
      return {
        input: name,
        point: uncertain[input].point,
        input_p05: low,
        input_p95: high,
        erl_at_input_p05: outputAtLow,
        erl_at_input_p95: outputAtHigh,
        relative_sensitivity: relativeSensitivity(columns[input], alone) ?? null,
        relative_sensitivity_all_varied: relativeSensitivity(columns[input], erls[basis]) ?? null,
        sobol_first_order: share(firstOrder),
        sobol_first_order_error: share(firstOrderError),
        sobol_total: share(total),
        sobol_total_error: share(totalError),
      };
    }),
  );
}
