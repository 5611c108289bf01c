// Fits the stock-and-flow model's gains and delay to the behaviour that Tan 2021 describes (chapter 4, section 4.5).
// Four constants meet four figures, so agreement is no evidence that the model is right.
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { print, table } from '../../cli/terminal/print.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { simulateReliability } from '../../core/models/time/reliability.ts';
import { turningPoints } from '../../core/models/time/turning-points.ts';
import { TIME_PARAMETERS, type TimeParameters } from '../../core/parameters/time.ts';
import { resolveSettings } from '../../core/settings/settings.ts';

/** A rough first guess. It is not the stored fit, so that a refit does not depend on the last one. */
const START = {
  time_perception: 50,
  time_tolerated_rise: 0.02,
  time_perception_delay_years: 6,
  time_unreliability_gain: 0.2,
} satisfies Partial<TimeParameters>;
const FITTED = Object.keys(START) as (keyof typeof START)[];

/** `scale` is the size of a miss that counts as one unit of error. */
const TARGETS = [
  { name: 'Year of the trough', value: 5, scale: 0.5 },
  { name: 'Failure multiplier at the trough', value: 1.3, scale: 0.03 },
  { name: 'Year of the recovery', value: 7, scale: 0.5 },
  { name: 'Reliability at the recovery', value: 0.95, scale: 0.005 },
];
const HORIZON = { years: 15, stepYears: 0.001 };

const stored = resolveSettings().parameters;

function behaviourOf(parameters: TimeParameters): number[] {
  const { trough, recovery } = turningPoints(simulateReliability(parameters, HORIZON));
  return [
    trough?.year ?? HORIZON.years,
    trough?.wear ?? 1,
    recovery?.year ?? HORIZON.years,
    recovery?.reliability ?? 1,
  ];
}

/** The search is over logarithms, which keeps each constant positive and all on one scale. */
function withLogarithms(logarithms: number[]): TimeParameters {
  return { ...stored, ...Object.fromEntries(FITTED.map((name, index) => [name, Math.exp(logarithms[index])])) };
}

const { parameterValues } = levenbergMarquardt(
  { x: [...TARGETS.keys()], y: TARGETS.map(({ value, scale }) => value / scale) },
  (logarithms) => {
    const behaviour = behaviourOf(withLogarithms(logarithms));
    return (target) => behaviour[target] / TARGETS[target].scale;
  },
  {
    initialValues: FITTED.map((name) => Math.log(START[name])),
    damping: 1,
    gradientDifference: 0.01,
    centralDifference: true,
    maxIterations: 60,
    errorTolerance: 1e-5,
  },
);

const refitted = withLogarithms(parameterValues);
const behaviours = [behaviourOf(refitted), behaviourOf(stored)];
const shown = (...values: number[]): string[] => values.map((value) => formatNumber(value, 4));
print(
  table(
    ['Parameter', 'Refitted', 'Stored'],
    FITTED.map((name) => [name, ...shown(refitted[name], TIME_PARAMETERS[name].value)]),
  ),
  '',
  table(
    ['Behaviour', 'Refitted', 'Stored', 'Published'],
    TARGETS.map(({ name, value }, target) => [name, ...shown(...behaviours.map((each) => each[target]), value)]),
  ),
  '',
  'The stored values are in core/parameters/time.ts. They are fitted, not validated.',
);
