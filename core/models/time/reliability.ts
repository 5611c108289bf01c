import { InputError } from '../../common/errors.ts';
import type { TimeParameters } from '../../parameters/time.ts';
import { createStepper, NEWLY_MAINTAINED, unreliability } from './stock-and-flow.ts';

export const MAX_YEARS = 30;
const DEFAULT_STEP_YEARS = 0.05;
const SHORTEST_STEP_YEARS = 0.001;
/** A longer step is taken in parts, so that a coarse series is as accurate as a fine one. */
const LONGEST_INNER_STEP_YEARS = 0.05;
/** Absorbs rounding in quotients such as 0.3 / 0.1. */
const SLACK = 1e-9;

export interface SimulationOptions {
  /** The horizon, up to 30. */
  years: number;
  /** The longest gap between points: it shrinks where it does not divide the horizon. */
  stepYears?: number;
  /** An overhaul at this interval puts the systems and their management back as they were in year 0. */
  overhaulYears?: number;
}

/** Series of equal length, from year 0 to the horizon. */
export interface ReliabilityHistory {
  years: Float64Array;
  reliability: Float64Array;
  /** The multiplier on each system's own failure probability: 1 in year 0, and never less. */
  wear: Float64Array;
  /** From 0 to 4. */
  organisationLevel: Float64Array;
}

function checkOptions(years: number, stepYears: number, overhaulYears: number): void {
  if (!(years > 0 && years <= MAX_YEARS)) {
    throw new InputError(`The horizon must be above 0 and at most ${MAX_YEARS} years, not ${years}`);
  }
  if (!(stepYears >= SHORTEST_STEP_YEARS && Number.isFinite(stepYears))) {
    throw new InputError(`The time step must be at least ${SHORTEST_STEP_YEARS} years, not ${stepYears}`);
  }
  if (!(overhaulYears > 0)) throw new InputError(`The overhaul interval must be above 0 years, not ${overhaulYears}`);
}

/** Reads an evenly spaced series at a fractional index. */
export function readBetween(series: ArrayLike<number>, position: number): number {
  const index = Math.min(Math.floor(position), series.length - 2);
  return series[index] + (position - index) * (series[index + 1] - series[index]);
}

/** Runs the stock-and-flow model from newly maintained systems. */
export function simulateReliability(parameters: TimeParameters, options: SimulationOptions): ReliabilityHistory {
  const { years, stepYears = DEFAULT_STEP_YEARS, overhaulYears = Infinity } = options;
  checkOptions(years, stepYears, overhaulYears);
  const steps = Math.max(1, Math.ceil(years / stepYears - SLACK));
  const innerStep = years / steps / Math.max(1, Math.ceil(years / steps / LONGEST_INNER_STEP_YEARS - SLACK));

  // Every overhaul starts the same history again, so one interval is enough.
  const innerSteps = Math.max(1, Math.ceil(Math.min(years, overhaulYears) / innerStep - SLACK));
  const failures = new Float64Array(innerSteps + 1);
  const levels = new Float64Array(innerSteps + 1);
  const advance = createStepper(parameters, innerStep);
  for (let step = 0, stocks = NEWLY_MAINTAINED; step <= innerSteps; stocks = advance(stocks, step++ * innerStep)) {
    failures[step] = unreliability(parameters, stocks, step * innerStep);
    levels[step] = stocks.level;
  }

  const series = (): Float64Array => new Float64Array(steps + 1);
  const history = { years: series(), reliability: series(), wear: series(), organisationLevel: series() };
  for (let step = 0; step <= steps; step++) {
    const year = (years * step) / steps;
    const overhauls = Math.floor(year / overhaulYears + SLACK);
    const position = Math.max(0, overhauls > 0 ? year - overhauls * overhaulYears : year) / innerStep;
    const failure = readBetween(failures, position);
    history.years[step] = year;
    history.reliability[step] = 1 - failure;
    history.wear[step] = Math.max(1, failure / failures[0]);
    history.organisationLevel[step] = readBetween(levels, position);
  }
  return history;
}
