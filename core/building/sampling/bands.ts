// Bands for a whole register. Sampling the whole model takes a millisecond a row. But a row's deaths in each world are
// nearly a sum over its makeup, and rows of like makeup have the same worlds at their 5% and 95% points. So those
// worlds are found on a grid of makeups, and a row's band is its own deaths in them.
import jStat from 'jstat';
import { zeros } from '../../common/numbers.ts';
import { latinHypercubeColumn } from '../../methods/uncertainty/latin-hypercube.ts';
import { band, bandWeights } from '../../methods/uncertainty/percentiles.ts';
import { type ByRoute, byRoute, ROUTES } from '../../parameters/vocabulary.ts';
import type { Engine } from '../engine.ts';
import { basisOf, over } from './basis.ts';
import { MAKEUP_LENGTH, type Makeup, PART } from './makeup.ts';
import { addWorlds } from './sampler.ts';

/** Grid points for each unit of: the wall's, the stair's and the floor's shares, the sprinklers' weight, a row's own spread. */
const STEPS = [24, 24, 12, 8, 20];
/** No coordinate has as many grid points, and a key stays a small integer. */
const KEY_BASE = 64;

export interface Bands {
  /** Each route's deaths in every world, over their point value. */
  factorsOf(makeup: Makeup): ByRoute<Float64Array>;
  /** The 5% and 95% points of deaths a year. `spread` is that of a further factor, which is the row's own. */
  of(makeup: Makeup, spread: number): [number, number];
  /** Each route's 95% point over its point value. */
  high: ByRoute<number>;
}

/** Each share is of what the ones before it leave, so that every point of the grid is a possible makeup. */
function gridPlace(makeup: Makeup, spread: number): number[] {
  const onFireFloor = makeup[0] + makeup[1];
  const indoors = onFireFloor + makeup[2];
  const deaths = indoors + makeup[3];
  let sprinklers = 0;
  for (let place = 0; place < ROUTES.length; place++) sprinklers += makeup[PART.sprinklers + place];
  const sigma = Math.sqrt(Math.log1p(spread * spread));
  return [
    over(makeup[3], deaths),
    over(makeup[2], indoors),
    over(makeup[1], onFireFloor),
    over(sprinklers, deaths),
    sigma,
  ];
}

function createBands(engine: Engine): Bands {
  const { vectors, standard } = basisOf(engine);
  const { count } = engine.worlds;
  const deviates = latinHypercubeColumn('learned_factor', count, engine.seed).map((share) =>
    jStat.normal.inv(share, 0, 1),
  );

  const routeFactors = (makeup: Makeup, place: number): Float64Array =>
    vectors[place].map((factor, world) => {
      let sum = factor;
      for (let entry = place + ROUTES.length; entry < MAKEUP_LENGTH; entry += ROUTES.length) {
        sum += over(makeup[entry], makeup[place]) * vectors[entry][world];
      }
      return Math.max(0, sum);
    });
  const usual = ROUTES.map((_, place) => routeFactors(standard, place));

  const ones = new Float64Array(count).fill(1);
  const deaths = new Float64Array(count);

  /** Each basis vector's mean over the worlds at the node's 5% point, and then at its 95% point. */
  const sampleNode = (node: number[]): number[] => {
    const [wall, stair, floor, sprinklers, sigma] = node.map((steps, axis) => steps / STEPS[axis]);
    const shares = [(1 - floor) * (1 - stair) * (1 - wall), floor * (1 - stair) * (1 - wall), stair * (1 - wall), wall];
    const own = sigma === 0 ? ones : deviates.map((deviate) => Math.exp(sigma * (deviate - sigma / 2)));
    deaths.fill(0);
    for (const [place, share] of shares.entries()) {
      addWorlds(deaths, usual[place], share);
      if (sprinklers > 0) addWorlds(deaths, vectors[PART.sprinklers + place], share * sprinklers);
    }
    for (let world = 0; world < count; world++) deaths[world] = Math.max(0, deaths[world] * own[world]);
    const means = zeros(2 * MAKEUP_LENGTH);
    for (const [end, { places, weights }] of bandWeights(deaths).entries()) {
      for (let at = 0; at < places.length; at++) {
        const world = places[at];
        const weight = weights[at] * own[world];
        for (let entry = 0; entry < MAKEUP_LENGTH; entry++)
          means[end * MAKEUP_LENGTH + entry] += weight * vectors[entry][world];
      }
    }
    return means;
  };

  const nodes = new Map<number, number[]>();
  const node = STEPS.map(() => 0);
  const fractions = STEPS.map(() => 0.5);

  return {
    high: byRoute((place) => band(usual[place])[1]),
    factorsOf: (makeup) => byRoute((place) => routeFactors(makeup, place)),
    of(makeup, spread) {
      const place = gridPlace(makeup, spread);
      for (let axis = 0; axis < place.length; axis++) {
        const position = Math.min(KEY_BASE - 2, place[axis] * STEPS[axis]);
        node[axis] = position | 0;
        fractions[axis] = position - node[axis];
      }
      // Simplex interpolation: from the cell's first corner, step along one axis at a time, the largest fraction first.
      let low = 0;
      let high = 0;
      for (let left = 1; left > 0; ) {
        let axis = 0;
        let key = 0;
        for (let other = 0; other < node.length; other++) {
          key = (key * KEY_BASE + node[other]) | 0;
          if (fractions[other] > fractions[axis]) axis = other;
        }
        const means = nodes.get(key) ?? (nodes.set(key, sampleNode(node)).get(key) as number[]);
        const weight = left - fractions[axis];
        for (let entry = 0; entry < makeup.length; entry++) {
          low += weight * makeup[entry] * means[entry];
          high += weight * makeup[entry] * means[makeup.length + entry];
        }
        left = fractions[axis];
        fractions[axis] = 0;
        node[axis]++;
      }
      return [Math.max(0, low), high];
    },
  };
}

const made = new WeakMap<Engine, Bands>();

/** Sampling waits until it is needed, so that merely checking the settings is quick. */
export function bandsOf(engine: Engine): Bands {
  return made.get(engine) ?? (made.set(engine, createBands(engine)).get(engine) as Bands);
}
