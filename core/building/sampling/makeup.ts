import type { ByRoute } from '../../parameters/vocabulary.ts';
import { routeDeaths } from '../risk.ts';
import type { Subject } from '../subject.ts';

/**
 * What a band depends on. Every entry is in deaths a year, so the makeups of rows add up to their portfolio's. The last
 * three are the deaths that would be added, were that defence to fail twice as often.
 */
export interface Makeup extends ByRoute<number> {
  sprinklers: number;
  /** In the flat. */
  detection: number;
  /** On the floor and in the stair. */
  doors: number;
}

export const MAKEUP_PARTS = ['flat', 'floor', 'stair', 'wall', 'sprinklers', 'detection', 'doors'] as const;

/** Risk is linear in each defence's chance of working, so one other value of it gives the slope. */
export function makeupOf(subject: Subject, deaths: ByRoute<number>): Makeup {
  const { protection, engine } = subject;
  const { flat, floor, stair, wall } = deaths;
  const makeup = { flat, floor, stair, wall, sprinklers: 0, detection: 0, doors: 0 };
  if (protection.corridorSprinklers > 0) {
    const without = routeDeaths(subject, { ...protection, flatSprinklers: 0, corridorSprinklers: 0 });
    const saved = without.flat + without.floor + without.stair + without.wall - (flat + floor + stair + wall);
    makeup.sprinklers = Math.max(0, saved) * engine.failureOdds.sprinklers;
  }
  if (protection.detection > 0) {
    const saved = routeDeaths(subject, { ...protection, detection: 0 }).flat - flat;
    makeup.detection = Math.max(0, saved) * engine.failureOdds.detection;
  }
  const shut = routeDeaths(subject, protection, 0);
  makeup.doors = Math.max(0, floor + stair - shut.floor - shut.stair);
  return makeup;
}
