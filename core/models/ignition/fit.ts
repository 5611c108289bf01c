// Fits the ignition model to counted fires, each count being Poisson with mean buildings x years x frequency.

import jStat from 'jstat';
import { z } from 'zod';
import { InputError } from '../../common/errors.ts';
import { significant, sum } from '../../common/numbers.ts';
import { validate } from '../../common/validate.ts';
import { poissonInterval } from '../../methods/uncertainty/poisson.ts';
import { type IgnitionSettings, ignitionSettings } from '../../settings/ignition.ts';
import { expectedFires, type FireCount, fireCountSchema } from './fire-count.ts';
import { checkFit, type FitCheck } from './fit-check.ts';
import { coefficientsOf } from './frequency.ts';

/** From 5% to 95%, as the uncertainty analysis reads `interval`. */
const CONFIDENCE = 0.9;
const BISECTIONS = 100;

export type FittedParameter = 'scale' | 'c3';

interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface IgnitionFit extends FitCheck {
  parameter: FittedParameter;
  estimate: number;
  /** The parameter's 5% and 95% bounds. */
  bounds: [number, number];
  fires: number;
  fires_expected_before: number;
  /** Ready for the `ignition` section of a settings file. */
  ignition: IgnitionSettings;
}

function totalExpected(counts: FireCount[], ignition: IgnitionSettings): number {
  return sum(counts.map((count) => expectedFires(count, ignition)));
}

function withValue(ignition: IgnitionSettings, parameter: FittedParameter, value: number): IgnitionSettings {
  if (parameter === 'scale') return { ...ignition, scale: value };
  return { ...ignition, coefficients: { ...ignition.coefficients, c3: value } };
}

/** The point between two others at which a test stops holding. */
function bisect(holds: (value: number) => boolean, inside: number, outside: number): number {
  let [near, far] = [inside, outside];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (near + far) / 2;
    if (holds(middle)) near = middle;
    else far = middle;
  }
  return near;
}

/** The total count is sufficient for a scale, so its exact interval carries over. */
function fitScale(counts: FireCount[], fires: number, ignition: IgnitionSettings): Estimate {
  const unscaled = totalExpected(counts, withValue(ignition, 'scale', 1));
  const [low, high] = poissonInterval(fires, CONFIDENCE);
  return { value: fires / unscaled, low: low / unscaled, high: high / unscaled };
}

/** Each mean is curve + c3 x exposure, so the log likelihood has one peak. The bounds are by likelihood ratio. */
function fitC3(counts: FireCount[], fires: number, ignition: IgnitionSettings): Estimate {
  const curveAlone = withValue(ignition, 'c3', 0);
  const exposureOf = ({ floor_area_m2, years }: FireCount): number => ignition.scale * floor_area_m2 * years;
  const totalExposure = sum(counts.map(exposureOf));
  const burnt = counts
    .filter((count) => count.fires > 0)
    .map((count) => ({ fires: count.fires, curve: expectedFires(count, curveAlone), exposure: exposureOf(count) }));
  const logLikelihood = (c3: number): number =>
    sum(burnt.map((row) => row.fires * Math.log(row.curve + c3 * row.exposure))) - c3 * totalExposure;
  const isRising = (c3: number): boolean =>
    sum(burnt.map((row) => (row.fires * row.exposure) / (row.curve + c3 * row.exposure))) > totalExposure;
  if (!isRising(0)) {
    throw new InputError('There are fewer fires than the curve gives with c3 = 0, so no c3 fits. Fit the scale.');
  }

  const meanRate = fires / totalExposure;
  const value = bisect(isRising, 0, meanRate);
  const lowestPlausible = logLikelihood(value) - jStat.chisquare.inv(CONFIDENCE, 1) / 2;
  const isPlausible = (c3: number): boolean => logLikelihood(c3) >= lowestPlausible;
  let beyond = meanRate;
  while (isPlausible(beyond)) beyond *= 2;
  return { value, low: bisect(isPlausible, value, 0), high: bisect(isPlausible, value, beyond) };
}

/** Fits one parameter by maximum likelihood, and keeps the others as `start` has them. */
export function fitIgnition(
  fireCounts: z.input<typeof fireCountSchema>[],
  start: IgnitionSettings,
  parameter: FittedParameter = 'scale',
): IgnitionFit {
  const counts = validate(z.array(fireCountSchema), fireCounts, 'fire counts');
  const fires = sum(counts.map((count) => count.fires));
  if (fires === 0) throw new InputError('No fire was counted, so there is nothing to fit. Count over more years.');
  const { value, low, high } = (parameter === 'scale' ? fitScale : fitC3)(counts, fires, start);

  const expectedAt = (bound: number): number => totalExpected(counts, withValue(start, parameter, bound));
  const interval = [low, high].map((bound) => significant(expectedAt(bound) / expectedAt(value)));
  const ignition = validate(
    ignitionSettings,
    { ...withValue(start, parameter, significant(value)), interval },
    'The fit is implausible, so check the units of the counts',
  );
  return {
    parameter,
    estimate: parameter === 'scale' ? ignition.scale : coefficientsOf(ignition).c3,
    bounds: [significant(low), significant(high)],
    fires,
    fires_expected_before: totalExpected(counts, start),
    ...checkFit(counts, ignition),
    ignition,
  };
}
