// The first two routes: the flat where a fire grows, and the rest of its floor.

import type { Weighted } from '../../common/grids.ts';
import { addScaled, doubles, zeros } from '../../common/numbers.ts';
import { ROUNDING_NOISE, toStateChances } from '../likelihood/subsets.ts';
import { PLACED_STATES, placeOffset, STATES } from '../scenarios.ts';
import { type CaughtTable, FLAT_SETS, householdsCaught, type Layout, neighboursOf, type Zone } from './caught.ts';
import type { DeathTable } from './deaths.ts';

/** What turns a chance of being caught into deaths. */
export interface Occupancy {
  /** On the fire floor. Not a whole number on the expected basis. */
  flats: number;
  deathsPerHousehold: number;
  /** Under 1 on an open deck. */
  neighbourFactor: number;
  /** The spread of a household's deaths, at a rounded size. */
  deaths: DeathTable;
}

/** Deaths in each zone for each growing fire, as coefficients of the sets of defences: the floor's are placed. */
export interface FireFloor extends Record<Zone, number[]> {
  /** The weights of each place's tables sum to 1. */
  tables: Weighted<CaughtTable>[];
  /** Of the first rooms. */
  layout: Layout;
}

export function deathsPerCaught(occupancy: Occupancy, zone: Zone, inCorridor: boolean): number {
  const { flats, deathsPerHousehold, neighbourFactor } = occupancy;
  return zone === 'flat' ? deathsPerHousehold : deathsPerHousehold * neighbourFactor * neighboursOf(inCorridor, flats);
}

export function fireFloorOf(tables: Weighted<CaughtTable>[], layout: Layout, occupancy: Occupancy): FireFloor {
  const flat = zeros(FLAT_SETS);
  const floor = zeros(PLACED_STATES);
  for (const { value: table, weight } of tables) {
    const { inCorridor } = table;
    addScaled(floor, placeOffset(table), table.floor, weight * deathsPerCaught(occupancy, 'floor', inCorridor));
    if (!inCorridor) addScaled(flat, 0, table.flat, weight * deathsPerCaught(occupancy, 'flat', inCorridor));
  }
  return { tables, layout, flat, floor };
}

/** The sum of probability x deaths over the scenarios. */
export function zoneDeaths(coefficients: number[], setChances: Float64Array): number {
  let even = 0;
  let odd = 0;
  for (let set = 0; set < coefficients.length; set += 2) {
    even += coefficients[set] * setChances[set];
    odd += coefficients[set + 1] * setChances[set + 1];
  }
  return even + odd < ROUNDING_NOISE ? 0 : even + odd;
}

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
    floor[more] = Math.max(0, floor[more] - (ownCaught - households[0]) * oneHousehold[more]);
  }
  return { flat: { events: ownCaught, fn: flat }, floor: { events, fn: floor } };
}

/** Adds the table's `householdsCaught`, and then the chance for the fire's own, over its scenarios. */
function addHouseholds(total: number[], table: CaughtTable, stateChances: Float64Array): void {
  const { outcomes, outcomeOf, circumstances, inCorridor } = table;
  const chances = zeros(outcomes.length);
  const first = placeOffset(table);
  for (let circumstance = 0; circumstance < circumstances.length; circumstance++) {
    const { path, probability } = circumstances[circumstance];
    if (path.inCorridor !== inCorridor) continue;
    for (let state = 0; state < STATES; state++) {
      chances[outcomeOf[circumstance * STATES + state]] += probability * stateChances[first + state];
    }
  }

  const width = total.length;
  let households = table.households.get(width - 2);
  if (households === undefined) {
    households = zeros(outcomes.length * width);
    for (const [place, caught] of outcomes.entries())
      addScaled(households, place * width, doubles([...householdsCaught(caught, width - 2), caught.flat]), 1);
    table.households.set(width - 2, households);
  }
  for (let place = 1; place < outcomes.length; place++) {
    const chance = chances[place];
    if (chance > ROUNDING_NOISE)
      for (let count = 0; count < width; count++) total[count] += chance * households[place * width + count];
  }
}

const stateChances = new Float64Array(PLACED_STATES);

/** The shapes of the two zones' curves, from each place's table that weighs most, with a whole number of flats. */
export function curveShapes(
  { tables }: FireFloor,
  occupancy: Occupancy,
  setChances: Float64Array,
): Record<Zone, ZoneCurve> {
  stateChances.set(setChances);
  toStateChances(stateChances, STATES);
  const households = zeros(Math.ceil(occupancy.flats) + 2);
  for (const inCorridor of [false, true]) {
    let main: Weighted<CaughtTable> | undefined;
    for (const table of tables)
      if (table.value.inCorridor === inCorridor && table.weight > (main?.weight ?? 0)) main = table;
    if (main) addHouseholds(households, main.value, stateChances);
  }
  const ownCaught = households.pop() as number;
  return zoneCurves(households, ownCaught, occupancy.deaths);
}
