import { zeros } from '../../common/numbers.ts';
import type { ByRoute } from '../../parameters/vocabulary.ts';
import { type Change, changed, routeDeaths } from '../risk.ts';
import type { Subject } from '../subject.ts';

/**
 * What a band depends on: each route's deaths a year, and those that would be added were a defence to fail twice as
 * often. The list holds the four routes for each part in turn. The makeups of rows add up to their portfolio's.
 */
export type Makeup = number[];

/** Where each part starts. */
export const PART = { deaths: 0, sprinklers: 4, detection: 8, doors: 12 };
export const MAKEUP_LENGTH = 16;

/** Over the four routes. */
export function partOf(makeup: Makeup, start: number): number {
  return makeup[start] + makeup[start + 1] + makeup[start + 2] + makeup[start + 3];
}

const unsprinklered: Change = (protection) => {
  protection.flatSprinklers = 0;
  protection.corridorSprinklers = 0;
};
const undetected: Change = (protection) => {
  protection.detection = 0;
};

function setPart(makeup: Makeup, start: number, other: ByRoute<number>, factor: number): void {
  makeup[start] = Math.max(0, factor * (other.flat - makeup[0]));
  makeup[start + 1] = Math.max(0, factor * (other.floor - makeup[1]));
  makeup[start + 2] = Math.max(0, factor * (other.stair - makeup[2]));
  makeup[start + 3] = Math.max(0, factor * (other.wall - makeup[3]));
}

/** Risk is linear in each defence's chance of working, so one other value of it gives the slope. */
export function makeupOf(subject: Subject, deaths: ByRoute<number>): Makeup {
  const {
    protection,
    engine: { failureOdds },
  } = subject;
  const makeup = zeros(MAKEUP_LENGTH);
  setPart(makeup, PART.deaths, deaths, 1);
  if (protection.corridorSprinklers > 0) {
    setPart(makeup, PART.sprinklers, routeDeaths(subject, changed(subject, unsprinklered)), failureOdds.sprinklers);
  }
  if (protection.detection > 0) {
    setPart(makeup, PART.detection, routeDeaths(subject, changed(subject, undetected)), failureOdds.detection);
  }
  setPart(makeup, PART.doors, routeDeaths(subject, protection, 0), -1);
  return makeup;
}
