// The shapes of the flat's and the floor's F-N curves.
import { addScaled, zeros } from '../../common/numbers.ts';
import { type Defences, stateChancesOf } from '../likelihood/chances.ts';
import { ROUNDING_NOISE } from '../likelihood/subsets.ts';
import { PLACED_STATES, placeOffset } from '../scenarios.ts';
import type { AsetTable } from './aset.ts';
import type { Zone } from './caught.ts';
import type { CaughtTables } from './caught-tables.ts';
import type { DeathTable } from './deaths.ts';
import { corridorWeight, type FireFloor, flatDeaths, type Occupancy } from './fire-floor.ts';

/** For each growing fire. */
export interface ZoneCurve {
  /** The chance that the fire catches anyone in the zone. */
  events: number;
  /** Entry i is the chance of i + 1 or more deaths. The floor's is what it adds to the flat's. */
  fn: number[];
}

/** `households` is as `householdsCaught` gives it, and `ownCaught` the chance for the fire's own household. */
export function zoneCurves(
  households: number[],
  ownCaught: number,
  { exceedance }: DeathTable,
): Record<Zone, ZoneCurve> {
  const oneHousehold = exceedance[1];
  const flat = zeros(oneHousehold.length);
  const floor = zeros(exceedance[households.length - 1].length);
  let events = 0;
  for (let count = 1; count < households.length; count++) {
    addScaled(floor, 0, exceedance[count], households[count]);
    events += households[count];
  }
  for (let more = 0; more < oneHousehold.length; more++) {
    flat[more] = ownCaught * oneHousehold[more];
    floor[more] = Math.max(0, floor[more] - households[0] * oneHousehold[more]);
  }
  return { flat: { events: ownCaught, fn: flat }, floor: { events, fn: floor } };
}

const stateChances = zeros(PLACED_STATES);

/** Adds the mean of `householdsCaught` over the scenarios of one place's fires. */
function addHouseholds(total: number[], { model, movement }: FireFloor, tables: CaughtTables, asets: AsetTable): void {
  const width = total.length;
  const first = placeOffset(tables);
  for (let blocked = 0; blocked < 2; blocked++) {
    const table = tables.households(asets, movement, blocked ? movement.blocked : movement.clear, width - 1);
    const exitChance = blocked ? model.blockedChance : 1 - model.blockedChance;
    for (let at = 0; at < table.length; at += width + 1) {
      const chance = exitChance * stateChances[first + table[at]];
      if (chance > ROUNDING_NOISE)
        for (let count = 0; count < width; count++) total[count] += chance * table[at + 1 + count];
    }
  }
}

/** From each place's smoke that weighs most, with a whole number of flats. */
export function curveShapes(fireFloor: FireFloor, occupancy: Occupancy, defences: Defences): Record<Zone, ZoneCurve> {
  const { model, smoke, movement } = fireFloor;
  let flat = 0;
  let corridor = 0;
  for (let index = 1; index < smoke.length; index++) {
    if (smoke[index].weight > smoke[flat].weight) flat = index;
    if (corridorWeight(smoke, index) > corridorWeight(smoke, corridor)) corridor = index;
  }
  stateChancesOf(defences, stateChances);
  const households = zeros(Math.ceil(occupancy.flats) + 1);
  addHouseholds(households, fireFloor, model.inFlat, smoke[flat].value);
  addHouseholds(households, fireFloor, model.inCorridor, smoke[corridor].value);
  const ownCaught = flatDeaths(model.inFlat.flat(smoke[flat].value, movement), defences);
  return zoneCurves(households, ownCaught, occupancy.deaths);
}
