import { type ByRoute, ROUTES } from '../../parameters/vocabulary.ts';
import { routeDeaths } from '../risk.ts';
import type { Subject } from '../subject.ts';

/**
 * What a band depends on: each route's deaths a year, and those that would be added were a defence to fail twice as
 * often. The list holds the four routes for each part in turn. The makeups of rows add up to their portfolio's.
 */
export type Makeup = number[];

/** Where each part starts. */
export const PART = { deaths: 0, sprinklers: 4, detection: 8, doors: 12 };
export const MAKEUP_LENGTH = 16;

/** Risk is linear in each defence's chance of working, so one other value of it gives the slope. */
export function makeupOf(subject: Subject, deaths: ByRoute<number>): Makeup {
  const { protection, engine } = subject;
  const makeup = ROUTES.map((route) => deaths[route]);
  const addPart = (other: ByRoute<number>, factor: number): void => {
    for (const route of ROUTES) makeup.push(Math.max(0, factor * (other[route] - deaths[route])));
  };
  const { corridorSprinklers, detection } = protection;
  const unsprinklered = { ...protection, flatSprinklers: 0, corridorSprinklers: 0 };
  addPart(corridorSprinklers > 0 ? routeDeaths(subject, unsprinklered) : deaths, engine.failureOdds.sprinklers);
  addPart(detection > 0 ? routeDeaths(subject, { ...protection, detection: 0 }) : deaths, engine.failureOdds.detection);
  addPart(routeDeaths(subject, protection, 0), -1);
  return makeup;
}
