// The whole model in every world. A study uses it throughout; a register's rows take their bands from `bands.ts`.

import type { Weighted } from '../../common/grids.ts';
import type { ByRoute } from '../../parameters/vocabulary.ts';
import type { Caught, CaughtTable, Zone } from '../consequences/caught.ts';
import { deathsPerCaught } from '../consequences/fire-floor.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import { doorFactor } from '../likelihood/protection.ts';
import { ROUNDING_NOISE, toSetCoefficients } from '../likelihood/subsets.ts';
import { meanToll, STAIR_CASES } from '../routes/cases.ts';
import { PLACED_STATES, placeOffset, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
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

/** A placed set's chance in a world is `fitted` x `allWork`, and x the door's chance of failing if that is in the set. */
interface SampledDefences {
  fitted: Float64Array;
  allWork: Float64Array[];
  doorOpen: Float64Array;
}

const SURE = new Float64Array(SYSTEM_SETS).fill(1);

function sampledDefences({ engine, protection }: Subject, worlds: Worlds): SampledDefences {
  // Wear takes the same share of each system's soundness in every world.
  const unworn = Float64Array.from(engine.hoe.ownFailure, (failure) =>
    failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0,
  );
  return {
    fitted: multiplyOut(new Float64Array(PLACED_STATES), SURE, protection, unworn, 1),
    allWork: worlds.allWork(protection.errors),
    doorOpen: worlds.doorOpen(doorFactor(protection, engine.settings.parameters)),
  };
}

export function addWorlds(total: Float64Array, values: Float64Array, factor: number): void {
  for (let world = 0; world < total.length; world++) total[world] += factor * values[world];
}

/** The row's yearly total of a value that each scenario has in one zone, in every world. */
export function sampleZone(subject: Subject, zone: Zone, values: Float64Array, worlds: Worlds): Float64Array {
  const { fitted, allWork, doorOpen } = sampledDefences(subject, worlds);
  const coefficients = toSetCoefficients(values.slice(), STATES);
  const least = ROUNDING_NOISE * Math.max(...values);
  const [total, always, withDoor] = [0, 0, 0].map(() => new Float64Array(worlds.count));

  for (const [circumstance, { path }] of floorTables(subject)[0].value.circumstances.entries()) {
    // Few sets have a coefficient.
    for (let set = 0; set < STATES; set++) {
      const factor = coefficients[circumstance * STATES + set] * fitted[placeOffset(path) + set];
      if (Math.abs(factor) > least)
        addWorlds(set < SYSTEM_SETS ? always : withDoor, allWork[set % SYSTEM_SETS], factor);
    }
    const chance = worlds.circumstances[circumstance];
    for (let world = 0; world < total.length; world++) {
      total[world] += chance[world] * (always[world] + doorOpen[world] * withDoor[world]);
    }
    always.fill(0);
    withDoor.fill(0);
  }
  const common = worlds.commonFactor[subject.basis][zone];
  for (let world = 0; world < total.length; world++) {
    total[world] = total[world] > least ? subject.harmfulFiresPerYear * common[world] * total[world] : 0;
  }
  return total;
}

/** The row's yearly total of a value that each case of a large fire has, in every world. */
export function sampleLargeFires(
  subject: Subject,
  values: number[],
  worlds: Worlds,
): Record<'stair' | 'wall', Float64Array> {
  const { engine, plan, protection, harmfulFiresPerYear } = subject;
  const totals = { stair: new Float64Array(worlds.count), wall: new Float64Array(worlds.count) };
  if (values.length === 0) return totals;
  const { fitted, allWork, doorOpen } = sampledDefences(subject, worlds);
  const sets = [...fitted.keys()].filter((set) => fitted[set] > 0 && !(set & STATE_BIT.doorOpen));
  const chances = new Float64Array(PLACED_STATES);
  const common = worlds.commonFactor[subject.basis];

  for (let world = 0; world < worlds.count; world++) {
    for (let at = 0; at < sets.length; at++) {
      const set = sets[at];
      chances[set] = fitted[set] * allWork[set % SYSTEM_SETS][world];
      chances[set + STATE_BIT.doorOpen] = chances[set] * doorOpen[world];
    }
    const cases = engine.largeFires.chances(plan, protection, chances, worlds.nobodyRaisesAlarm[world]);
    for (let index = 0; index < cases.length; index++) {
      (index < STAIR_CASES ? totals.stair : totals.wall)[world] += cases[index] * values[index];
    }
    totals.stair[world] *= harmfulFiresPerYear * common.stair[world];
    totals.wall[world] *= harmfulFiresPerYear * common.wall[world];
  }
  return totals;
}

/** The row's deaths a year by each route, in every world. */
export function sampleRoutes(subject: Subject, worlds: Worlds): ByRoute<Float64Array> {
  const inZone = (zone: Zone): Float64Array => sampleZone(subject, zone, scenarioDeaths(subject, zone), worlds);
  const tolls = subject.largeFires?.tolls.map((toll) => meanToll(toll, subject.protection)) ?? [];
  return { flat: inZone('flat'), floor: inZone('floor'), ...sampleLargeFires(subject, tolls, worlds) };
}

/** Times a factor, such as one over the head count. */
export function sampleDeaths(subject: Subject, worlds: Worlds, factor = 1): Float64Array {
  const deaths = new Float64Array(worlds.count);
  for (const byRoute of Object.values(sampleRoutes(subject, worlds))) addWorlds(deaths, byRoute, factor);
  return deaths;
}
