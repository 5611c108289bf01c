// The whole model in every world. A study uses it throughout; a register's rows take their bands from `bands.ts`.

import type { Weighted } from '../../common/grids.ts';
import type { ByRoute } from '../../parameters/vocabulary.ts';
import type { Caught, CaughtTable, Zone } from '../consequences/caught.ts';
import { deathsPerCaught } from '../consequences/fire-floor.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import { doorFactor } from '../likelihood/protection.ts';
import { ROUNDING_NOISE, toSetCoefficients } from '../likelihood/subsets.ts';
import { meanToll, routeOfCase } from '../routes/cases.ts';
import { PLACED_STATES, placeOffset, STATES, SYSTEM_SETS } from '../scenarios.ts';
import type { Subject } from '../subject.ts';
import type { Worlds } from './worlds.ts';

/** The tables behind a building's fire floor, over its rooms and its possible numbers of stairs. */
export function floorTables({ consequences, protection: { singleStair } }: Subject): Weighted<CaughtTable>[] {
  return [false, true].flatMap((single) => {
    const chance = single ? singleStair : 1 - singleStair;
    return chance === 0
      ? []
      : consequences.floorWith(single).tables.map(({ value, weight }) => ({ value, weight: weight * chance }));
  });
}

/** A value for each state of each circumstance in turn: the mean of `valueIn` over the tables. */
function byScenario(tables: Weighted<CaughtTable>[], valueIn: (caught: Caught) => number): Float64Array {
  const values = new Float64Array(tables[0].value.outcomeOf.length);
  for (const { value: table, weight } of tables) {
    const ofOutcome = table.outcomes.map(valueIn);
    for (let scenario = 0; scenario < values.length; scenario++)
      values[scenario] += weight * ofOutcome[table.outcomeOf[scenario]];
  }
  return values;
}

/** Mean deaths in a zone, in each scenario. */
function scenarioDeaths(subject: Subject, zone: Zone): Float64Array {
  return byScenario(
    floorTables(subject),
    (caught) => caught[zone] * deathsPerCaught(subject.consequences, zone, caught.inCorridor),
  );
}

/** Calls `visit` in each world with the chances of the sets of defences. The array is reused. */
function inEachWorld(
  { engine, protection }: Subject,
  worlds: Worlds,
  visit: (world: number, chances: Float64Array) => void,
): void {
  const allWork = worlds.allWork(protection.errors);
  // Wear takes the same share of each system's soundness in every world.
  const unworn = Float64Array.from(engine.hoe.ownFailure, (failure) =>
    failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0,
  );
  const doors = doorFactor(protection, engine.settings.parameters);
  const [working, chances] = [new Float64Array(SYSTEM_SETS), new Float64Array(PLACED_STATES)];
  for (let world = 0; world < worlds.count; world++) {
    for (let set = 0; set < SYSTEM_SETS; set++) working[set] = allWork[set][world];
    visit(world, multiplyOut(chances, working, protection, unworn, Math.min(1, doors * worlds.doorFails[world])));
  }
}

/** Gives the sum of probability x value over the scenarios, in one world. Few sets have a coefficient. */
function scenarioSum(
  subject: Subject,
  values: Float64Array,
  worlds: Worlds,
): (world: number, chances: Float64Array) => number {
  const { circumstances } = floorTables(subject)[0].value;
  const all = toSetCoefficients(values.slice(), STATES);
  const terms = Uint16Array.from(all.keys()).filter((term) => Math.abs(all[term]) > ROUNDING_NOISE * 1e-6);
  const sets = terms.map((term) => placeOffset(circumstances[Math.floor(term / STATES)].path) + (term % STATES));
  const ends = circumstances.map((_, index) => terms.filter((term) => term < (index + 1) * STATES).length);
  const least = ROUNDING_NOISE * values.reduce((most, value) => Math.max(most, value));
  return (world, chances) => {
    let total = 0;
    for (let circumstance = 0, at = 0; circumstance < ends.length; circumstance++) {
      let given = 0;
      for (; at < ends[circumstance]; at++) given += all[terms[at]] * chances[sets[at]];
      total += given * worlds.circumstances[circumstance][world];
    }
    return total > least ? total : 0;
  };
}

/** The row's yearly total of a value in each zone and scenario, in every world. */
export function sampleFireFloor(
  subject: Subject,
  values: Record<Zone, Float64Array>,
  worlds: Worlds,
): Record<Zone, Float64Array> {
  const common = worlds.commonFactor[subject.basis];
  const [inFlat, onFloor] = [scenarioSum(subject, values.flat, worlds), scenarioSum(subject, values.floor, worlds)];
  const [flat, floor] = [new Float64Array(worlds.count), new Float64Array(worlds.count)];
  inEachWorld(subject, worlds, (world, chances) => {
    flat[world] = subject.harmfulFiresPerYear * common.flat[world] * inFlat(world, chances);
    floor[world] = subject.harmfulFiresPerYear * common.floor[world] * onFloor(world, chances);
  });
  return { flat, floor };
}

/** The row's yearly frequency of each case of a large fire, in every world. */
export function sampleLargeFires(subject: Subject, worlds: Worlds): Float64Array[] {
  const { engine, plan, protection, largeFires } = subject;
  if (largeFires === undefined) return [];
  const frequencies = largeFires.tolls.map(() => new Float64Array(worlds.count));
  const common = frequencies.map((_, index) => worlds.commonFactor[subject.basis][routeOfCase(index)]);
  inEachWorld(subject, worlds, (world, chances) => {
    const cases = engine.largeFires.chances(plan, protection, chances, worlds.nobodyRaisesAlarm[world]);
    for (let index = 0; index < cases.length; index++) {
      frequencies[index][world] = subject.harmfulFiresPerYear * common[index][world] * cases[index];
    }
  });
  return frequencies;
}

/** The row's deaths a year by each route, in every world. */
export function sampleRoutes(subject: Subject, worlds: Worlds): ByRoute<Float64Array> {
  const beyond = { stair: new Float64Array(worlds.count), wall: new Float64Array(worlds.count) };
  const frequencies = sampleLargeFires(subject, worlds);
  for (const [index, toll] of subject.largeFires?.tolls.entries() ?? []) {
    const [deaths, mean] = [beyond[routeOfCase(index)], meanToll(toll, subject.protection)];
    for (let world = 0; world < worlds.count; world++) deaths[world] += mean * frequencies[index][world];
  }
  const deaths = { flat: scenarioDeaths(subject, 'flat'), floor: scenarioDeaths(subject, 'floor') };
  return { ...sampleFireFloor(subject, deaths, worlds), ...beyond };
}

export function sampleDeaths(subject: Subject, worlds: Worlds): Float64Array {
  const { flat, floor, stair, wall } = sampleRoutes(subject, worlds);
  return flat.map((deaths, world) => deaths + floor[world] + stair[world] + wall[world]);
}
