import { doubles, zeros } from '../../common/numbers.ts';

// How many die in a large fire with a given mean toll. The share killed has a beta distribution, so the number is
// beta-binomial, and never more than the people exposed. Its curve is given at the knots, and is straight between.

/** Numbers of deaths: each one up to 16, and then about 15% apart. Stored records hold curves at these, so they are fixed. */
export const KNOTS = [
  ...Array.from({ length: 16 }, (_, fewer) => fewer + 1),
  ...[18, 20, 23, 26, 30, 35, 40, 45, 50, 57, 65, 75, 87],
  ...[100, 1000].flatMap((start) =>
    [100, 115, 130, 150, 175, 200, 230, 260, 300, 350, 400, 450, 500, 570, 650, 750, 870].map((n) => (n * start) / 100),
  ),
  10_000,
];

/** Mean shares killed are tabulated from 1 down, this far apart, and a curve is read between two. */
const SHARE_STEP = Math.log(1.1);
const SHARE_STEPS = 144;
/** A curve ends where it has fallen this far below its start. */
export const CURVE_DEPTH = 1e-9;

const KNOT_BELOW = new Uint8Array(KNOTS[KNOTS.length - 1] + 1);
for (const [knot, deaths] of KNOTS.entries()) KNOT_BELOW.fill(knot, deaths);

/** The curve's value at so many deaths. */
export function readKnots(curve: readonly number[], deaths: number): number {
  const knot = deaths < KNOT_BELOW.length ? KNOT_BELOW[deaths] : curve.length;
  if (knot >= curve.length) return 0;
  const share = (deaths - KNOTS[knot]) / (KNOTS[knot + 1] - KNOTS[knot]);
  return curve[knot] + share * ((knot + 1 < curve.length ? curve[knot + 1] : 0) - curve[knot]);
}

/** The most deaths at which the curve is above zero. */
export function lastDeaths(curve: readonly number[]): number {
  return curve.length === 0 ? 0 : KNOTS[curve.length] - 1;
}

function betaBinomialCurve(people: number, meanShare: number, shape: number): number[] {
  const rest = (shape * (1 - meanShare)) / meanShare;
  // Each chance follows from the one before it, in logs, so that none overflows.
  const logs = [0];
  for (let dead = 0; dead < people; dead++) {
    logs.push(logs[dead] + Math.log(((people - dead) * (dead + shape)) / ((dead + 1) * (people - dead - 1 + rest))));
  }
  const most = logs.reduce((largest, value) => Math.max(largest, value));
  const orMore = logs.map((value) => Math.exp(value - most));
  for (let dead = people - 1; dead >= 0; dead--) orMore[dead] += orMore[dead + 1];

  const curve = KNOTS.filter((deaths) => orMore[deaths] > orMore[1] * CURVE_DEPTH).map((deaths) => orMore[deaths]);
  let total = 0;
  for (let deaths = lastDeaths(curve); deaths > 0; deaths--) total += readKnots(curve, deaths);
  return doubles(curve.map((value) => (value * people * meanShare) / total));
}

/** A curve of zeros, long enough for any toll among so many people. */
export function emptyCurve(peopleExposed: number): number[] {
  return zeros(knotOf(peopleExposed));
}

/** The curve must reach zero at a knot, so the people are counted as one fewer than a knot. */
function knotOf(peopleExposed: number): number {
  return Math.max(1, KNOT_BELOW[Math.min(KNOT_BELOW.length - 1, Math.floor(peopleExposed) + 1)]);
}

/** Adds `frequency` x the chance of each knot's deaths or more. What it adds sums over N to frequency x mean. */
export type AddToll = (curve: number[], frequency: number, meanDeaths: number, peopleExposed: number) => void;

export function createTollCurves(shape: number): AddToll {
  const shares = Array.from({ length: SHARE_STEPS }, (_, step) => Math.exp(-SHARE_STEP * (step + 1)));
  // For each number of people, its curves at every share, end to end: those either side of a share lie together.
  const tables = KNOTS.map((_, knot) => new Float64Array(SHARE_STEPS * knot));

  const add = (curve: number[], knot: number, step: number, frequency: number): void => {
    const table = tables[knot];
    const first = step * knot;
    if (table[first] === 0) table.set(betaBinomialCurve(KNOTS[knot] - 1, shares[step], shape), first);
    for (let at = 0; at < knot; at++) curve[at] += frequency * table[first + at];
  };

  return (curve, frequency, meanDeaths, peopleExposed) => {
    if (!(frequency * meanDeaths > 0)) return;
    const knot = knotOf(peopleExposed);
    const share = meanDeaths / (KNOTS[knot] - 1);
    const step = Math.floor(-Math.log(share) / SHARE_STEP) - 1;
    if (step < 0 || step >= SHARE_STEPS - 1) {
      const end = step < 0 ? 0 : SHARE_STEPS - 1;
      add(curve, knot, end, (frequency * share) / shares[end]);
      return;
    }
    const toHigher = Math.max(0, Math.min(1, (share - shares[step + 1]) / (shares[step] - shares[step + 1])));
    add(curve, knot, step, frequency * toHigher);
    add(curve, knot, step + 1, frequency * (1 - toHigher));
  };
}
