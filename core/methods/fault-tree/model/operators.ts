import { sum } from '../../../common/numbers.ts';
import { exponential, instantlyRepaired, periodicallyTested, repairable, weibull } from './reliability.ts';

const PHI_SUM_TOLERANCE = 1e-4;

export interface Operator {
  /** The numbers of operands that it takes. Absent for one or more. */
  arities?: number[];
  apply(values: number[]): number;
  /** What is wrong with the operands, if anything. */
  fault?(values: number[]): string | undefined;
}

type Domain = [holds: (value: number) => boolean, wording: string];

const ANY: Domain = [() => true, ''];
const CHANCE: Domain = [(value) => value >= 0 && value <= 1, 'is outside 0..1'];
const POSITIVE: Domain = [(value) => value > 0, 'must be above 0'];
const NOT_NEGATIVE: Domain = [(value) => value >= 0, 'must not be negative'];

/** A check of each operand in turn, by its name. */
function within(domains: Record<string, Domain>): (values: number[]) => string | undefined {
  const entries = Object.entries(domains);
  return (values) => {
    const index = entries.findIndex(([, [holds]], position) => !holds(values[position]));
    return index < 0 ? undefined : `the ${entries[index][0]} ${values[index]} ${entries[index][1][1]}`;
  };
}

const unary = (apply: (value: number) => number): Operator => ({ arities: [1], apply: ([value]) => apply(value) });

const binary = (apply: (first: number, second: number) => number | boolean): Operator => ({
  arities: [2],
  apply: ([first, second]) => Number(apply(first, second)),
});

const folded = (combine: (first: number, second: number) => number): Operator => ({
  apply: (values) => values.reduce((first, second) => combine(first, second)),
});

const RATE = { 'failure rate': NOT_NEGATIVE };
const SCHEDULE = { 'test interval': POSITIVE, 'time of the first test': NOT_NEGATIVE };
const TIME = { time: NOT_NEGATIVE };

const PERIODIC_TEST_FAULTS = new Map([
  [4, within({ ...RATE, ...SCHEDULE, ...TIME })],
  [5, within({ ...RATE, 'repair rate': NOT_NEGATIVE, ...SCHEDULE, ...TIME })],
  [
    11,
    within({
      ...RATE,
      'failure rate in a test': NOT_NEGATIVE,
      'repair rate': NOT_NEGATIVE,
      ...SCHEDULE,
      'chance of failure at a test': CHANCE,
      'test duration': NOT_NEGATIVE,
      'availability in a test': ANY,
      'chance of detection': CHANCE,
      'chance of a bad restart': CHANCE,
      ...TIME,
    }),
  ],
]);

function periodicTest(values: number[]): number {
  if (values.length === 4) return instantlyRepaired(values[0], values[1], values[2], values[3]);
  // Five operands are the full law with an instant and perfect test.
  const [rate, rateInTest, repairRate, interval, firstTest, breaks, duration, available, detects, badRestart, time] =
    values.length === 5 ? [values[0], 0, values[1], values[2], values[3], 0, 0, 1, 1, 0, values[4]] : values;
  const test = { rateInTest, interval, firstTest, breaks, duration, availableInTest: available !== 0, detects };
  return periodicallyTested({ rate, repairRate, badRestart, ...test }, time);
}

/** Operands are the lower bound, then each bin's upper bound and weight. */
function binsOf(values: number[]): { from: number; to: number; weight: number }[] {
  return Array.from({ length: (values.length - 1) / 2 }, (_, bin) => ({
    from: values[Math.max(0, 2 * bin - 1)],
    to: values[2 * bin + 1],
    weight: values[2 * bin + 2],
  }));
}

const lognormalByErrorFactor = within({
  mean: POSITIVE,
  'error factor': [(value) => value >= 1, 'must be at least 1'],
  'confidence level': CHANCE,
});
const lognormalByLogarithm = within({ 'mean logarithm': ANY, 'standard deviation': NOT_NEGATIVE });

const UNARY_FUNCTIONS = 'abs acos asin atan cos cosh exp log log10 sin sinh tan tanh sqrt ceil floor';

/** By Open-PSA element name. Truth is 1 or 0, and a random deviate counts at its mean. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries<Operator>({
    ...Object.fromEntries(UNARY_FUNCTIONS.split(' ').map((name) => [name, unary(Math[name as 'abs'])])),
    pi: { arities: [0], apply: () => Math.PI },
    neg: unary((value) => -value),
    add: { apply: sum },
    sub: folded((first, second) => first - second),
    mul: folded((first, second) => first * second),
    div: folded((first, second) => first / second),
    min: folded(Math.min),
    max: folded(Math.max),
    mean: { apply: (values) => sum(values) / values.length },
    mod: binary((first, second) => Math.trunc(first) % Math.trunc(second)),
    pow: binary((base, power) => base ** power),
    not: unary((value) => Number(value === 0)),
    and: { apply: (values) => Number(values.every((value) => value !== 0)) },
    or: { apply: (values) => Number(values.some((value) => value !== 0)) },
    eq: binary((first, second) => first === second),
    df: binary((first, second) => first !== second),
    lt: binary((first, second) => first < second),
    gt: binary((first, second) => first > second),
    leq: binary((first, second) => first <= second),
    geq: binary((first, second) => first >= second),
    exponential: { ...binary(exponential), fault: within({ ...RATE, ...TIME }) },
    GLM: {
      arities: [4],
      apply: ([onDemand, rate, repairRate, time]) => repairable(onDemand, rate, repairRate, time),
      fault: within({ 'chance of failure on demand': CHANCE, ...RATE, 'repair rate': NOT_NEGATIVE, ...TIME }),
    },
    Weibull: {
      arities: [4],
      apply: ([scale, shape, shift, time]) => weibull(scale, shape, shift, time),
      fault: within({ scale: POSITIVE, shape: POSITIVE, 'time shift': NOT_NEGATIVE, ...TIME }),
    },
    'periodic-test': {
      arities: [...PERIODIC_TEST_FAULTS.keys()],
      apply: periodicTest,
      fault: (values) =>
        PERIODIC_TEST_FAULTS.get(values.length)?.(values) ??
        (values.length === 11 && values[6] > values[3] ? 'a test lasts longer than the test interval' : undefined),
    },
    'uniform-deviate': {
      ...binary((low, high) => (low + high) / 2),
      fault: ([low, high]) => (low > high ? `the lower bound ${low} is above the upper bound ${high}` : undefined),
    },
    'normal-deviate': { ...binary((mean) => mean), fault: within({ mean: ANY, 'standard deviation': NOT_NEGATIVE }) },
    'lognormal-deviate': {
      arities: [2, 3],
      apply: (values) => (values.length === 3 ? values[0] : Math.exp(values[0] + values[1] ** 2 / 2)),
      fault: (values) => (values.length === 3 ? lognormalByErrorFactor : lognormalByLogarithm)(values),
    },
    'gamma-deviate': {
      ...binary((shape, scale) => shape * scale),
      fault: within({ shape: POSITIVE, scale: POSITIVE }),
    },
    'beta-deviate': {
      ...binary((alpha, beta) => alpha / (alpha + beta)),
      fault: within({ 'first shape': POSITIVE, 'second shape': POSITIVE }),
    },
    histogram: {
      apply: (values) => {
        const bins = binsOf(values);
        return sum(bins.map(({ from, to, weight }) => (weight * (from + to)) / 2)) / sum(bins.map((bin) => bin.weight));
      },
      fault: (values) =>
        binsOf(values).some(({ from, to, weight }) => to <= from || weight < 0)
          ? 'the bounds of a histogram must rise, and its weights must not be negative'
          : undefined,
    },
    // The last two are checks that we put in ourselves. No XML element can have a space in its name.
    'checked probability': { ...unary((value) => value), fault: within({ probability: CHANCE }) },
    'phi factors': {
      apply: () => 1,
      fault: (values) =>
        Math.abs(sum(values) - 1) > PHI_SUM_TOLERANCE ? `the phi factors add up to ${sum(values)}, not 1` : undefined,
    },
  }),
);
