// Deaths a year = fires a year x the sum of probability x deaths, over the four routes.
import type { ByRoute } from '../parameters/vocabulary.ts';
import { zoneDeaths } from './consequences/fire-floor.ts';
import type { Protection } from './likelihood/protection.ts';
import { LARGE_FIRE_CASES, meanToll, STAIR_CASES } from './routes/cases.ts';
import type { LargeFires } from './routes/large-fires.ts';
import type { Subject } from './subject.ts';

export function totalOf({ flat, floor, stair, wall }: ByRoute<number>): number {
  return flat + floor + stair + wall;
}

/** Deaths for each fire, over the cases of one route. */
function largeFireDeaths(
  route: 'stair' | 'wall',
  { tolls }: LargeFires,
  cases: Float64Array,
  protection: Protection,
): number {
  let deaths = 0;
  const end = route === 'stair' ? STAIR_CASES : LARGE_FIRE_CASES;
  for (let index = route === 'stair' ? 0 : STAIR_CASES; index < end; index++) {
    deaths += cases[index] * meanToll(tolls[index], protection);
  }
  return deaths;
}

/** The row's deaths a year, as it is or with other protection. */
export function routeDeaths(subject: Subject, protection = subject.protection, doorFails?: number): ByRoute<number> {
  const { engine, consequences, largeFires, harmfulFiresPerYear: fires } = subject;
  const growing = fires * engine.settings.parameters.grows;
  const chances = engine.setChances(protection, doorFails);
  const { singleStair } = protection;
  const likelier = consequences.floorWith(singleStair > 0.5);
  let floor = zoneDeaths(likelier.floor, chances);
  if (singleStair > 0 && singleStair < 1) {
    const other = zoneDeaths(consequences.floorWith(singleStair <= 0.5).floor, chances);
    floor += Math.min(singleStair, 1 - singleStair) * (other - floor);
  }

  const deaths = { flat: growing * zoneDeaths(likelier.flat, chances), floor: growing * floor, stair: 0, wall: 0 };
  if (largeFires === undefined) return deaths;
  const cases = engine.largeFires.chances(subject.plan, protection, chances);
  deaths.stair = fires * largeFireDeaths('stair', largeFires, cases, protection);
  deaths.wall = fires * largeFireDeaths('wall', largeFires, cases, protection);
  return deaths;
}

export function deathsPerYear(subject: Subject, protection = subject.protection): number {
  return totalOf(routeDeaths(subject, protection));
}
