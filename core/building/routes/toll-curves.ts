import { mix } from '../../common/grids.ts';
import { clamp, doubles, zeros } from '../../common/numbers.ts';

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

/** Far below anything that a curve keeps. */
const NEGLIGIBLE = 1e-10 * CURVE_DEPTH;
const LARGEST_CHANCE = 1e100;

function betaBinomialCurve(people: number, meanShare: number, shape: number): number[] {
  const rest = (shape * (1 - meanShare)) / meanShare;
  // Each chance follows from the one before it, up to a factor that the mean settles.
  const orMore = zeros(people + 2);
  orMore[0] = 1;
  let dead = 0;
  for (let most = 0; dead < people && (rest < 1 || orMore[dead] > most * NEGLIGIBLE); dead++) {
    const ratio = ((people - dead) * (dead + shape)) / ((dead + 1) * (people - dead - 1 + rest));
    orMore[dead + 1] = orMore[dead] * ratio;
    if (orMore[dead + 1] > LARGEST_CHANCE)
      for (let fewer = 0; fewer <= dead + 1; fewer++) orMore[fewer] /= LARGEST_CHANCE;
    most = ratio > 1 || dead === 0 ? orMore[dead + 1] : most;
  }
  for (; dead > 0; dead--) orMore[dead - 1] += orMore[dead];

  const kept = KNOTS.filter((deaths) => deaths <= people && orMore[deaths] > orMore[1] * CURVE_DEPTH);
  const curve = doubles(kept.map((deaths) => orMore[deaths]));
  // The sum over every N of a line between each knot and the next.
  let total = 0;
  for (let knot = 0; knot < curve.length; knot++) {
    const next = knot + 1 < curve.length ? curve[knot + 1] : 0;
    total += curve[knot] + ((KNOTS[knot + 1] - KNOTS[knot] - 1) * (curve[knot] + next)) / 2;
  }
  for (let knot = 0; knot < curve.length; knot++) curve[knot] *= (people * meanShare) / total;
  return curve;
}

/** Long enough for any toll among so many people. It must reach zero at a knot, so they count as one fewer than one. */
export function emptyCurve(peopleExposed: number): number[] {
  return zeros(Math.max(1, KNOT_BELOW[Math.min(KNOT_BELOW.length - 1, Math.floor(peopleExposed) + 1)]));
}

const SHARES = doubles(Array.from({ length: SHARE_STEPS }, (_, step) => Math.exp(-SHARE_STEP * (step + 1))));

export class TollCurves {
  readonly #shape: number;
  /** For each number of people, its curves at every share, end to end: those either side of a share lie together. */
  readonly #tables = KNOTS.map((_, knot) => new Float64Array(SHARE_STEPS * knot));

  constructor(shape: number) {
    this.#shape = shape;
  }

  /** Adds `frequency` x the chance of each knot's deaths or more to an `emptyCurve`. That sums over N to frequency x mean. */
  add(curve: number[], frequency: number, meanDeaths: number): void {
    if (!(frequency * meanDeaths > 0)) return;
    const knot = curve.length;
    const share = meanDeaths / (KNOTS[knot] - 1);
    const step = clamp(Math.floor(-Math.log(share) / SHARE_STEP) - 1, 0, SHARE_STEPS - 2) | 0;
    const toHigher = clamp((share - SHARES[step + 1]) / (SHARES[step] - SHARES[step + 1]), 0, 1);
    // Past either end of the table, the last curve is scaled.
    const scaled = (frequency * share) / mix(SHARES[step + 1], SHARES[step], toHigher);
    const higher = scaled * toHigher;
    const lower = scaled - higher;

    const table = this.#tables[knot];
    const first = step * knot;
    if (table[first] === 0 || table[first + knot] === 0) this.#tabulate(knot, step);
    for (let at = 0; at < knot; at++) {
      const chance = table[first + at];
      if (chance === 0) break;
      curve[at] += higher * chance + lower * table[first + knot + at];
    }
  }

  #tabulate(knot: number, higherStep: number): void {
    const table = this.#tables[knot];
    for (const step of [higherStep, higherStep + 1]) {
      if (table[step * knot] === 0)
        table.set(betaBinomialCurve(KNOTS[knot] - 1, SHARES[step], this.#shape), step * knot);
    }
  }
}
