import type { BasisName } from '../building/consequences/bases.ts';
import { soundChance } from '../building/likelihood/chances.ts';
import { clamp } from '../common/numbers.ts';
import { sampleInputs, type UncertainInput } from '../methods/uncertainty/propagate.ts';
import { seriesBands } from '../methods/uncertainty/spread.ts';
import { type ReliabilityHistory, readBetween, simulateReliability } from '../models/time/reliability.ts';
import { type TurningPoint, turningPoints } from '../models/time/turning-points.ts';
import type { Parameter } from '../parameters/parameter.ts';
import { TIME_PARAMETERS, type TimeParameters } from '../parameters/time.ts';
import { type Design, erlOf, sampledErl, withProtection } from './design.ts';

const STEP_YEARS = 0.25;
/** Risk is nearly straight in wear, so it is worked out at this many values and read between them. */
const WEAR_STEPS = 8;

export interface TimePoint {
  year: number;
  /** With every input at its point value. */
  point: number;
  /** The same, if nobody reacts to the first decline. A building's own years without maintenance count by this. */
  point_under_neglect: number;
  mean: number;
  median: number;
  variation_coefficient: number | null;
  /** The ranges that hold the central 50, 75, 95 and 100% of the worlds. */
  bands: { share: number; low: number; high: number }[];
}

export type CurveName = 'reliability' | 'erl' | 'erl_wear_only' | 'design_erl';

export interface RiskOverTime {
  /**
   * By years since an overhaul, with managers who react to the first decline. `erl_wear_only` samples the time model
   * alone; the other ERLs sample everything.
   */
  curves: Record<CurveName, TimePoint[]>;
  trough?: TurningPoint;
  recovery?: TurningPoint;
  /** Where years_since_maintenance is given. It lies on `point_under_neglect`. */
  today?: { year: number; wear: number; erl: number };
}

/** A value that the user changed keeps its range in proportion. */
function uncertainTimeInputs(parameters: TimeParameters): UncertainInput[] {
  return Object.entries<Parameter>(TIME_PARAMETERS).flatMap(([name, { value, range, allowed }]) => {
    if (range === undefined) return [];
    const [low, high] = range.map((end) => clamp((end / value) * parameters[name as keyof TimeParameters], ...allowed));
    return { name, distribution: { kind: 'uniform', low, high } };
  });
}

function sampledHistories({ engine: { settings, seed } }: Design, years: number): ReliabilityHistory[] {
  const inputs = uncertainTimeInputs(settings.parameters);
  const columns = sampleInputs(inputs, { samples: settings.samples, seed });
  const names = Object.keys(TIME_PARAMETERS) as (keyof TimeParameters)[];
  const world = Object.fromEntries(names.map((name) => [name, settings.parameters[name]])) as TimeParameters;
  return Array.from({ length: settings.samples }, (_, sample) => {
    for (const [input, { name }] of inputs.entries()) world[name as keyof TimeParameters] = columns[input][sample];
    return simulateReliability(world, { years, stepYears: STEP_YEARS });
  });
}

function curveOf(points: ArrayLike<number>, neglected: ArrayLike<number>, runs: Float64Array[]): TimePoint[] {
  return seriesBands(runs).map(({ mean, median, variationCoefficient, bands }, step) => ({
    year: step * STEP_YEARS,
    point: points[step],
    point_under_neglect: neglected[step],
    mean,
    median,
    variation_coefficient: variationCoefficient ?? null,
    bands,
  }));
}

export function riskOverTime(design: Design, years: number): RiskOverTime {
  const { settings, wearAt, neglectAt } = design.engine;
  const pointHistory = simulateReliability(settings.parameters, { years, stepYears: STEP_YEARS });
  const histories = sampledHistories(design, years);
  const mostWear = histories.reduce((most, { wear }) => Math.max(most, ...wear), 1);
  const wearStep = (mostWear - 1) / WEAR_STEPS || 1;
  const worn = Array.from({ length: WEAR_STEPS + 1 }, (_, step) =>
    withProtection(design, { wear: 1 + step * wearStep }),
  );

  const erlCurve = (basis: BasisName, byWearIn: (world: number) => number[]): TimePoint[] => {
    const [points, neglected] = [wearAt, neglectAt].map((wearIn) =>
      pointHistory.years.map((year) => erlOf(withProtection(design, { wear: wearIn(year) }), basis)),
    );
    const runs = histories.map((history, world) => {
      const byWear = byWearIn(world);
      return history.wear.map((wear) => readBetween(byWear, (wear - 1) / wearStep));
    });
    return curveOf(points, neglected, runs);
  };
  const samplingAll = (basis: BasisName): TimePoint[] => {
    const samples = worn.map((state) => sampledErl(state, basis));
    return erlCurve(basis, (world) => samples.map((erls) => erls[world]));
  };
  const atPointValues = worn.map((state) => erlOf(state, 'expected'));
  const since = design.building.given.years_since_maintenance;

  return {
    curves: {
      reliability: curveOf(
        pointHistory.reliability,
        pointHistory.years.map((year) => soundChance(1 - pointHistory.reliability[0], neglectAt(year))),
        histories.map(({ reliability }) => reliability),
      ),
      erl: samplingAll('expected'),
      erl_wear_only: erlCurve('expected', () => atPointValues),
      design_erl: samplingAll('design'),
    },
    ...turningPoints(pointHistory),
    today:
      since === undefined ? undefined : { year: since, wear: design.protection.wear, erl: erlOf(design, 'expected') },
  };
}
