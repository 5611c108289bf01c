// Deaths a year = fires a year x the sum of probability x deaths, over the four routes.
import type { ByRoute } from '../parameters/vocabulary.ts';
import { flatDeaths, floorDeaths } from './consequences/fire-floor.ts';
import { copyProtection, type Protection } from './likelihood/protection.ts';
import { LARGE_FIRE_CASES, meanToll, STAIR_CASES } from './routes/cases.ts';
import type { Subject } from './subject.ts';

export function totalOf({ flat, floor, stair, wall }: ByRoute<number>): number {
  return flat + floor + stair + wall;
}

// A row is worked out some thirty times over, so its what-ifs share these, and make no objects.
const found: ByRoute<number> = { flat: 0.5, floor: 0.5, stair: 0.5, wall: 0.5 };
let trial: Protection | undefined;

function workOut(subject: Subject, protection: Protection, doorFails?: number): ByRoute<number> {
  const { engine, consequences, largeFires, harmfulFiresPerYear: fires } = subject;
  const growing = fires * engine.settings.parameters.grows;
  const defences = engine.defences(protection, doorFails);
  const { singleStair } = protection;
  const likelier = consequences.floorWith(singleStair > 0.5);
  let floor = floorDeaths(likelier, defences);
  if (singleStair > 0 && singleStair < 1) {
    const other = floorDeaths(consequences.floorWith(singleStair <= 0.5), defences);
    floor += Math.min(singleStair, 1 - singleStair) * (other - floor);
  }
  let stair = 0;
  let wall = 0;
  if (largeFires !== undefined) {
    const cases = engine.largeFires.chances(subject.plan, protection, defences);
    for (let index = 0; index < LARGE_FIRE_CASES; index++) {
      const deaths = cases[index] * meanToll(largeFires.tolls, index, protection);
      if (index < STAIR_CASES) stair += deaths;
      else wall += deaths;
    }
  }
  found.flat = growing * flatDeaths(likelier.flat, defences);
  found.floor = growing * floor;
  found.stair = fires * stair;
  found.wall = fires * wall;
  return found;
}

/** The row's deaths a year, as it is or with other protection. */
export function routeDeaths(subject: Subject, protection = subject.protection, doorFails?: number): ByRoute<number> {
  const { flat, floor, stair, wall } = workOut(subject, protection, doorFails);
  return { flat, floor, stair, wall };
}

export function deathsPerYear(subject: Subject, protection = subject.protection): number {
  return totalOf(workOut(subject, protection));
}

/** Alters a copy of the subject's protection. */
export type Change = (protection: Protection, subject: Subject) => void;

/** The subject's protection after the change. The object is reused by the next call. */
export function changed(subject: Subject, change: Change): Protection {
  trial ??= { ...subject.protection };
  copyProtection(subject.protection, trial);
  change(trial, subject);
  return trial;
}

export function deathsIf(subject: Subject, change: Change): number {
  return totalOf(workOut(subject, changed(subject, change)));
}
