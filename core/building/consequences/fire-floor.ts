// The first two routes: the flat where a fire grows, and the rest of its floor.
import type { Weighted } from '../../common/grids.ts';
import { ROUNDING_NOISE, toStateChances } from '../likelihood/subsets.ts';
import { PLACED_STATES, placeOffset, STATES } from '../scenarios.ts';
import { type CaughtTable, householdsCaught, neighboursOf, type Zone } from './caught.ts';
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

/** Deaths in each zone for each growing fire, as coefficients of the placed sets of defences. */
export interface FireFloor extends Record<Zone, number[]> {
  tables: Weighted<CaughtTable>[];
}

export function deathsPerCaught(occupancy: Occupancy, zone: Zone, inCorridor: boolean): number {
  const { flats, deathsPerHousehold, neighbourFactor } = occupancy;
  return zone === 'flat' ? deathsPerHousehold : deathsPerHousehold * neighbourFactor * neighboursOf(inCorridor, flats);
}

const NO_DEATHS: number[] = Array.from({ length: PLACED_STATES }, () => Number.MIN_VALUE).fill(0);

export function fireFloorOf(tables: Weighted<CaughtTable>[], occupancy: Occupancy): FireFloor {
  const [flat, floor] = [NO_DEATHS.slice(), NO_DEATHS.slice()];
  for (const { value, weight } of tables) {
    const inFlat = weight * deathsPerCaught(occupancy, 'flat', false);
    const nextDoor = weight * deathsPerCaught(occupancy, 'floor', false);
    const onCorridor = weight * deathsPerCaught(occupancy, 'floor', true);
    const { mean } = value;
    for (let set = 0; set < STATES; set++) {
      flat[set] += inFlat * mean.flat[set];
      floor[set] += nextDoor * mean.floor[set];
      floor[STATES + set] += onCorridor * mean.floor[STATES + set];
    }
  }
  return { tables, flat, floor };
}

/** The sum of probability x deaths over the scenarios. */
export function zoneDeaths(coefficients: number[], setChances: Float64Array): number {
  let inFlatFires = 0;
  let inCorridorFires = 0;
  for (let set = 0; set < STATES; set++) {
    inFlatFires += coefficients[set] * setChances[set];
    inCorridorFires += coefficients[STATES + set] * setChances[STATES + set];
  }
  const deaths = inFlatFires + inCorridorFires;
  return deaths < ROUNDING_NOISE ? 0 : deaths;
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
  households: ArrayLike<number>,
  ownCaught: number,
  { exceedance }: DeathTable,
): Record<Zone, ZoneCurve> {
  const oneHousehold = exceedance[1];
  const flat: number[] = [];
  const floor: number[] = [];
  for (let more = 0; more < exceedance[households.length - 1].length; more++) floor.push(0);
  let events = 0;
  for (let count = 1; count < households.length; count++) {
    const chance = households[count];
    if (chance === 0) continue;
    const tail = exceedance[count];
    for (let more = 0; more < tail.length; more++) floor[more] += chance * tail[more];
    events += chance;
  }
  for (let more = 0; more < oneHousehold.length; more++) {
    flat.push(ownCaught * oneHousehold[more]);
    floor[more] = Math.max(0, floor[more] - (ownCaught - households[0]) * oneHousehold[more]);
  }
  return { flat: { events: ownCaught, fn: flat }, floor: { events, fn: floor } };
}

const householdTables = new WeakMap<CaughtTable, Float64Array[]>();

/** For each placed state: `householdsCaught` over its circumstances, and then the chance for the fire's own. */
function householdsByState(table: CaughtTable, flats: number): Float64Array {
  const byFlats = householdTables.get(table) ?? [];
  if (byFlats[flats]) return byFlats[flats];
  const width = flats + 2;
  const byState = new Float64Array(PLACED_STATES * width);
  const counts = table.outcomes.map((caught) => [...householdsCaught(caught, flats), caught.flat]);
  table.circumstances.forEach(({ path, probability }, circumstance) => {
    for (let state = 0; state < STATES; state++) {
      const chances = counts[table.outcomeOf[circumstance * STATES + state]];
      const start = (placeOffset(path) + state) * width;
      for (let count = 0; count < width; count++) byState[start + count] += probability * chances[count];
    }
  });
  byFlats[flats] = byState;
  householdTables.set(table, byFlats);
  return byState;
}

const stateChances = new Float64Array(PLACED_STATES);

/** The shapes of the two zones' curves, from the table that weighs most, with a whole number of flats. */
export function curveShapes(
  { tables }: FireFloor,
  occupancy: Occupancy,
  setChances: Float64Array,
): Record<Zone, ZoneCurve> {
  const main = tables.reduce((most, table) => (table.weight > most.weight ? table : most)).value;
  const flats = Math.ceil(occupancy.flats);
  const byState = householdsByState(main, flats);
  stateChances.set(setChances);
  toStateChances(stateChances, STATES);
  const width = flats + 2;
  const households = NO_DEATHS.slice(0, width);
  for (let state = 0; state < PLACED_STATES; state++) {
    const chance = stateChances[state];
    if (chance < ROUNDING_NOISE) continue;
    for (let count = 0; count < width; count++) households[count] += chance * byState[state * width + count];
  }
  const ownCaught = households.pop() as number;
  return zoneCurves(households, ownCaught, occupancy.deaths);
}
