// Bands for a whole register. Sampling each row would take a millisecond. But over its point value, a row's deaths in
// each world depend on little more than its makeup, so the band is sampled on a grid of makeups and read between them.
import jStat from 'jstat';
import { latinHypercubeColumn } from '../../methods/uncertainty/latin-hypercube.ts';
import { band } from '../../methods/uncertainty/percentiles.ts';
import { type ByRoute, ROUTES } from '../../parameters/vocabulary.ts';
import type { Engine } from '../engine.ts';
import type { BuildingInput } from '../fields.ts';
import { routeDeaths, totalOf } from '../risk.ts';
import { STATE_BIT } from '../scenarios.ts';
import { subjectOf } from '../subject.ts';
import { type Makeup, makeupOf } from './makeup.ts';
import { sampleRoutes } from './sampler.ts';

/** An ordinary block with some of every route. The whole model is sampled in it, for the inputs that matter less. */
const STANDARD_BLOCK: BuildingInput = { storeys: 9, dwellings: 84, stairs: 2, sprinklers: 'none', wall: 'combustible' };

/** Grid points for each unit of: the wall's, stair's and floor's shares, the three defences' weights, a row's own spread. */
const STEPS = [32, 16, 4, 4, 4, 4, 10];
/** No coordinate has as many grid points. */
const KEY_BASE = 128;

export interface Bands {
  /** Each route's deaths in every world, over their point value. */
  factorsOf(makeup: Makeup): ByRoute<Float64Array>;
  /** The 5% and 95% points of deaths a year. `spread` is that of a further factor, which is the row's own. */
  of(makeup: Makeup, spread: number): [number, number];
  /** Each route's 95% point over its point value. */
  high: ByRoute<number>;
}

const over = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

function weightsOf(makeup: Makeup): number[] {
  const { flat, floor, stair, sprinklers, detection, doors } = makeup;
  return [over(sprinklers, totalOf(makeup)), over(detection, flat), over(doors, floor + stair)];
}

function createBands(engine: Engine): Bands {
  const { worlds, failureOdds, settings } = engine;
  const standard = subjectOf(STANDARD_BLOCK, engine);
  const point = routeDeaths(standard);
  const sampled = sampleRoutes(standard, worlds);
  const [, usualDetection, usualDoors] = weightsOf(makeupOf(standard, point));

  // How much more often than at its point value each defence fails, in each world.
  const allWork = worlds.allWork(standard.protection.errors);
  const excessOf = (system: keyof typeof failureOdds): Float64Array =>
    allWork[STATE_BIT[system]].map((works) => over(1 - works * (1 + failureOdds[system]), failureOdds[system]));
  const [sprinklers, detection] = [excessOf('sprinklers'), excessOf('detection')];
  const doors = worlds.doorFails.map((fails) =>
    over(fails - settings.parameters.door_fails, settings.parameters.door_fails),
  );
  const deviates = latinHypercubeColumn('learned_factor', worlds.count, engine.seed).map((share) =>
    jStat.normal.inv(share, 0, 1),
  );

  const factorsAt = ([onSprinklers, onDetection, onDoors]: number[]): ByRoute<Float64Array> => {
    const reweighed = (excess: number, weight: number, usual: number): number =>
      over(1 + weight * excess, 1 + usual * excess);
    const factorsFor = (route: keyof ByRoute<0>, adjust: (world: number) => number): Float64Array =>
      sampled[route].map((deaths, world) => {
        const usual = point[route] > 0 ? deaths / point[route] : worlds.ignitionFactor[world];
        return Math.max(0, usual * (1 + onSprinklers * sprinklers[world]) * adjust(world));
      });
    const byDoors = (world: number): number => reweighed(doors[world], onDoors, usualDoors);
    return {
      flat: factorsFor('flat', (world) => reweighed(detection[world], onDetection, usualDetection)),
      floor: factorsFor('floor', byDoors),
      stair: factorsFor('stair', byDoors),
      wall: factorsFor('wall', () => 1),
    };
  };

  const factorsByWeights = new Map<string, ByRoute<Float64Array>>();
  const sampleNode = (node: number[]): number[] => {
    const [wall, stair, floor, ...rest] = node.map((steps, axis) => steps / STEPS[axis]);
    const [weights, sigma] = [rest.slice(0, 3), rest[3]];
    const factors = factorsByWeights.get(`${weights}`) ?? factorsAt(weights);
    factorsByWeights.set(`${weights}`, factors);
    const deaths = deviates.map((deviate, world) => {
      const onFireFloor = (1 - floor) * factors.flat[world] + floor * factors.floor[world];
      const inside = (1 - stair) * onFireFloor + stair * factors.stair[world];
      return (
        ((1 - wall) * inside + wall * factors.wall[world]) * ((sigma && Math.exp(sigma * (deviate - sigma / 2))) || 1)
      );
    });
    return band(deaths);
  };

  const nodes = new Map<number, number[]>();
  const node = STEPS.map(() => 0);
  const fractions = STEPS.map(() => 0.5);
  const high = ROUTES.map((route) => [route, band(factorsAt([0, usualDetection, usualDoors])[route])[1]]);

  return {
    high: Object.fromEntries(high),
    factorsOf: (makeup) => factorsAt(weightsOf(makeup)),
    of(makeup, spread) {
      const { flat, floor, stair, wall } = makeup;
      const deaths = totalOf(makeup);
      const shares = [over(wall, deaths), over(stair, flat + floor + stair), over(floor, flat + floor)];
      const place = [...shares, ...weightsOf(makeup), Math.sqrt(Math.log1p(spread * spread))];
      for (let axis = 0; axis < place.length; axis++) {
        const position = Math.min(KEY_BASE - 2, place[axis] * STEPS[axis]);
        node[axis] = Math.floor(position);
        fractions[axis] = position - node[axis];
      }
      // Simplex interpolation: from the cell's first corner, step along one axis at a time, the largest fraction first.
      let [low, top, left] = [0, 0, 1];
      while (left > 0) {
        let [axis, key] = [0, 0];
        for (let other = 0; other < node.length; other++) {
          key = key * KEY_BASE + node[other];
          if (fractions[other] > fractions[axis]) axis = other;
        }
        const ends = nodes.get(key) ?? (nodes.set(key, sampleNode(node)).get(key) as number[]);
        low += (left - fractions[axis]) * ends[0];
        top += (left - fractions[axis]) * ends[1];
        left = fractions[axis];
        fractions[axis] = 0;
        node[axis]++;
      }
      return [deaths * low, deaths * top];
    },
  };
}

const made = new WeakMap<Engine, Bands>();

/** Sampling waits until it is needed, so that merely checking the settings is quick. */
export function bandsOf(engine: Engine): Bands {
  const bands = made.get(engine) ?? createBands(engine);
  made.set(engine, bands);
  return bands;
}
