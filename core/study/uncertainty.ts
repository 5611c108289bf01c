import { percentiles } from '../methods/uncertainty/percentiles.ts';
import { convergenceSeries, meanOf, variationCoefficient } from '../methods/uncertainty/spread.ts';
import { atLevel, type Band, bandOf, type Design, sampledErl } from './design.ts';
import { type FnBandPoint, fnBands } from './fn-bands.ts';
import type { Outcome } from './outcomes.ts';
import { type InputSensitivity, sensitivities } from './sensitivity.ts';
import { type ByBasis, ORGANISATIONS, onBothBases } from './vocabulary.ts';

const PERCENTS = Array.from({ length: 101 }, (_, percent) => percent);

export interface Uncertainty extends Band {
  erl_mean: number;
  variation_coefficient: number | null;
  /** The ERL at each percentile: of the building as given, and at each level of organisation. */
  cumulative: { percent: number; erl: number; erl_high: number; erl_middle: number; erl_low: number }[];
  convergence: { samples: number; mean: number; standard_error: number; p05: number; p95: number }[];
  fn: FnBandPoint[];
  sensitivity: InputSensitivity[];
}

export function uncertaintyOf(design: Design, outcomes: Outcome[]): ByBasis<Uncertainty> {
  const erls = onBothBases((basis) => sampledErl(design, basis));
  const sensitivity = sensitivities(design, erls);
  const shares = PERCENTS.map((percent) => percent / 100);

  return onBothBases((basis) => {
    const samples = erls[basis];
    const atLevels = ORGANISATIONS.map((organisation) => sampledErl(atLevel(design, organisation), basis));
    const [given, high, middle, low] = [samples, ...atLevels].map((values) => percentiles(values, shares));
    return {
      ...bandOf(design, basis, samples),
      erl_mean: meanOf(samples),
      variation_coefficient: variationCoefficient(samples) ?? null,
      cumulative: PERCENTS.map((percent) => ({
        percent,
        erl: given[percent],
        erl_high: high[percent],
        erl_middle: middle[percent],
        erl_low: low[percent],
      })),
      convergence: convergenceSeries(samples).map(({ standardError, ...point }) => ({
        ...point,
        standard_error: standardError,
      })),
      fn: fnBands(design, outcomes, basis),
      sensitivity: sensitivity[basis],
    };
  });
}
