import { ROUTES } from '../../parameters/vocabulary.ts';
import type { Engine } from '../engine.ts';
import type { BuildingInput } from '../fields.ts';
import { routeDeaths } from '../risk.ts';
import { STATE_BIT } from '../scenarios.ts';
import { subjectOf } from '../subject.ts';
import { type Makeup, makeupOf, PART } from './makeup.ts';
import { sampleRoutes } from './sampler.ts';

/** An ordinary block with some of every route. The whole model is sampled in it, for the inputs that matter less. */
const STANDARD_BLOCK: BuildingInput = { storeys: 9, dwellings: 84, stairs: 2, sprinklers: 'none', wall: 'combustible' };

export const over = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

export interface Basis {
  /** For each entry of a makeup, a value in each world. Deaths in a world are the sum of entry x value. */
  vectors: Float64Array[];
  standard: Makeup;
}

export function basisOf(engine: Engine): Basis {
  const { worlds, failureOdds } = engine;
  const block = subjectOf(STANDARD_BLOCK, engine);
  const standard = makeupOf(block, routeDeaths(block));
  const sampled = sampleRoutes(block, worlds);

  // How much more often than at its point value each defence fails, in each world.
  const allWork = worlds.allWork(block.protection.errors);
  const excessOf = (system: keyof typeof failureOdds): Float64Array =>
    allWork[STATE_BIT[system]].map((works) => over(1 - works * (1 + failureOdds[system]), failureOdds[system]));
  const { door_fails } = engine.settings.parameters;
  const excess = {
    sprinklers: excessOf('sprinklers'),
    detection: excessOf('detection'),
    doors: worlds.doorFails.map((fails) => over(fails - door_fails, door_fails)),
  };

  const vectors: Float64Array[] = [];
  for (const [place, route] of ROUTES.entries()) {
    const point = standard[place];
    const factors = point > 0 ? sampled[route].map((deaths) => deaths / point) : worlds.ignitionFactor;
    vectors[place] = factors.slice();
    for (const defence of ['sprinklers', 'detection', 'doors'] as const) {
      // The standard block's own dependence on the defence is taken out of its deaths, as a row brings its own.
      const weight = over(standard[PART[defence] + place], point);
      const added = factors.map((factor, world) =>
        over(factor * excess[defence][world], 1 + weight * excess[defence][world]),
      );
      vectors[PART[defence] + place] = added;
      for (let world = 0; world < worlds.count; world++) vectors[place][world] -= weight * added[world];
    }
  }
  return { vectors, standard };
}
