// The whole model in every world. A study uses it throughout; a register's rows take their bands from `bands.ts`.

import type { Weighted } from '../../common/grids.ts';
import { doubles } from '../../common/numbers.ts';
import type { ByRoute } from '../../parameters/vocabulary.ts';
import type { Caught, Zone } from '../consequences/caught.ts';
import { deathsPerCaught, scenariosOf } from '../consequences/fire-floor.ts';
import { blankDefences, IN_CORRIDOR, multiplyOut, soundChance } from '../likelihood/chances.ts';
import { doorFactor } from '../likelihood/protection.ts';
import { ROUNDING_NOISE, toSetCoefficients } from '../likelihood/subsets.ts';
import { CASES, meanToll, STAIR_CASES } from '../routes/cases.ts';
import { STATES, SYSTEM_SETS } from '../scenarios.ts';
import type { Subject } from '../subject.ts';
import type { Worlds } from './worlds.ts';

/** Who is caught in each scenario, over the building's rooms and its possible numbers of stairs. */
export function floorScenarios({ consequences, protection: { singleStair } }: Subject): Weighted<Caught[]>[] {
  return [false, true].flatMap((single) => {
    const chance = single ? singleStair : 1 - singleStair;
    if (chance === 0) return [];
    return scenariosOf(consequences.floorWith(single)).map(({ value, weight }) => ({ value, weight: weight * chance }));
  });
}

/** Mean deaths in a zone, for each state of each circumstance in turn. */
function scenarioDeaths(subject: Subject, zone: Zone): Float64Array {
  const layouts = floorScenarios(subject);
  const deaths = new Float64Array(layouts[0].value.length);
  for (const { value: scenarios, weight } of layouts) {
    for (let scenario = 0; scenario < deaths.length; scenario++) {
      const caught = scenarios[scenario];
      deaths[scenario] += weight * caught[zone] * deathsPerCaught(subject.consequences, zone, caught.inCorridor);
    }
  }
  return deaths;
}

/** A set of systems' chance in a world is `fitted` x `allWork`. */
interface SampledDefences {
  fitted: number[];
  allWork: Float64Array[];
  doorOpen: Float64Array;
}

const SURE = new Float64Array(SYSTEM_SETS).fill(1);

function sampledDefences({ engine, protection }: Subject, worlds: Worlds): SampledDefences {
  // Wear takes the same share of each system's soundness in every world.
  const unworn = doubles(
    engine.hoe.ownFailure.map((failure) => (failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0)),
  );
  return {
    fitted: multiplyOut(blankDefences().sets, SURE, 0, protection, unworn),
    allWork: worlds.allWork(protection.errors),
    doorOpen: worlds.doorOpen(doorFactor(protection, engine.settings.parameters)),
  };
}

export function addWorlds(total: Float64Array, values: Float64Array, factor: number): void {
  for (let world = 0; world < total.length; world++) total[world] += factor * values[world];
}

/** Adds chance x (always + doorOpen x withDoor) to the total, and empties those two for the next circumstance. */
function moveWorlds(
  total: Float64Array,
  chance: Float64Array,
  always: Float64Array,
  doorOpen: Float64Array,
  withDoor: Float64Array,
): void {
  for (let world = 0; world < total.length; world++) {
    total[world] += chance[world] * (always[world] + doorOpen[world] * withDoor[world]);
  }
  always.fill(0);
  withDoor.fill(0);
}

/** The row's yearly total of a value that each scenario has in one zone, in every world. */
export function sampleZone(subject: Subject, zone: Zone, values: Float64Array, worlds: Worlds): Float64Array {
  const { fitted, allWork, doorOpen } = sampledDefences(subject, worlds);
  const { circumstances } = subject.consequences.floorWith(subject.protection.singleStair > 0.5).model;
  const coefficients = toSetCoefficients(values.slice(), STATES);
  const least = ROUNDING_NOISE * Math.max(...values);
  const [total, always, withDoor] = [0, 0, 0].map(() => new Float64Array(worlds.count));

  for (const [circumstance, { path }] of circumstances.entries()) {
    // Few sets have a coefficient, and some circumstances have none.
    let matters = false;
    for (let set = 0; set < STATES; set++) {
      const factor =
        coefficients[circumstance * STATES + set] * fitted[(path.inCorridor ? IN_CORRIDOR : 0) + (set % SYSTEM_SETS)];
      if (Math.abs(factor) <= least) continue;
      addWorlds(set < SYSTEM_SETS ? always : withDoor, allWork[set % SYSTEM_SETS], factor);
      matters = true;
    }
    if (matters) moveWorlds(total, worlds.circumstances[circumstance], always, doorOpen, withDoor);
  }
  return scaleWorlds(total, least, subject.harmfulFiresPerYear, worlds.commonFactor[subject.basis][zone]);
}

/** In place. A value of `least` or less is rounding. */
function scaleWorlds(values: Float64Array, least: number, factor: number, factors: Float64Array): Float64Array {
  for (let world = 0; world < values.length; world++) {
    values[world] = values[world] > least ? factor * factors[world] * values[world] : 0;
  }
  return values;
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
  const sets = [...fitted.keys()].filter((set) => fitted[set] > 0);
  const defences = blankDefences();
  const common = worlds.commonFactor[subject.basis];

  for (let world = 0; world < worlds.count; world++) {
    for (let at = 0; at < sets.length; at++) {
      const set = sets[at];
      defences.sets[set] = fitted[set] * allWork[set % SYSTEM_SETS][world];
    }
    defences.doorOpen = doorOpen[world];
    const cases = engine.largeFires.chances(plan, protection, defences, worlds.nobodyRaisesAlarm[world]);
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
  const { largeFires, protection } = subject;
  const tolls = largeFires ? CASES.map((index) => meanToll(largeFires.tolls, index, protection)) : [];
  return { flat: inZone('flat'), floor: inZone('floor'), ...sampleLargeFires(subject, tolls, worlds) };
}

/** Times a factor, such as one over the head count. */
export function sampleDeaths(subject: Subject, worlds: Worlds, factor = 1): Float64Array {
  const deaths = new Float64Array(worlds.count);
  for (const byRoute of Object.values(sampleRoutes(subject, worlds))) addWorlds(deaths, byRoute, factor);
  return deaths;
}
