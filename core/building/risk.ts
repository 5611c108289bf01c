// Deaths a year = fires a year x the sum of probability x deaths, over the four routes.
import type { ByRoute } from '../parameters/vocabulary.ts';
import { addFloorDeaths, flatDeaths, floorDeaths } from './consequences/fire-floor.ts';
import { blankDefences } from './likelihood/chances.ts';
import { copyProtection, differsInSystemsAlone, type Protection } from './likelihood/protection.ts';
import { ROUNDING_NOISE } from './likelihood/subsets.ts';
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
  const defences = engine.defences.of(protection, doorFails);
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

/** A fire's mean deaths in the latest subject, as coefficients of the sets of systems. */
const stakes: { subject?: Subject; coefficients: number[] } = {
  subject: undefined,
  coefficients: blankDefences().sets,
};

function stakesOf(subject: Subject): number[] {
  const { coefficients } = stakes;
  if (stakes.subject === subject) return coefficients;
  stakes.subject = undefined;
  const { engine, plan, protection, consequences, largeFires } = subject;
  const { singleStair } = protection;
  const { grows } = engine.settings.parameters;
  const doorOpen = engine.defences.doorOpen(protection);
  for (let set = 0; set < coefficients.length; set++) coefficients[set] = 0;
  if (singleStair > 0) addFloorDeaths(coefficients, consequences.floorWith(true), doorOpen, grows * singleStair);
  if (singleStair < 1) addFloorDeaths(coefficients, consequences.floorWith(false), doorOpen, grows * (1 - singleStair));
  if (largeFires) engine.largeFires.addDeaths(coefficients, plan, protection, doorOpen, largeFires.tolls);
  stakes.subject = subject;
  return coefficients;
}

/** Most what-ifs change only the systems, in whose chances the deaths are linear. */
export function deathsPerYear(subject: Subject, protection = subject.protection): number {
  if (!differsInSystemsAlone(protection, subject.protection)) return totalOf(workOut(subject, protection));
  const deaths = subject.engine.defences.weigh(stakesOf(subject), protection);
  return deaths < ROUNDING_NOISE ? 0 : subject.harmfulFiresPerYear * deaths;
}

/** Alters a copy of the subject's protection. */
export type Change = (protection: Protection, subject: Subject) => void;

/** A copy of the subject's protection, to alter. The object is reused by the next call. */
export function trialOf({ protection }: Subject): Protection {
  trial ??= { ...protection };
  copyProtection(protection, trial);
  return trial;
}

export function changed(subject: Subject, change: Change): Protection {
  const protection = trialOf(subject);
  change(protection, subject);
  return protection;
}

export function deathsIf(subject: Subject, change: Change): number {
  return deathsPerYear(subject, changed(subject, change));
}
