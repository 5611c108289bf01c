// The first two routes: the flat where a fire grows, and the rest of its floor.

import type { Weighted } from '../../common/grids.ts';
import { addScaled, sum, zeros } from '../../common/numbers.ts';
import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Defences } from '../likelihood/chances.ts';
import { ROUNDING_NOISE } from '../likelihood/subsets.ts';
import { type Circumstance, PLACED_STATES, placeOffset, SYSTEM_SETS } from '../scenarios.ts';
import type { AsetTable } from './aset.ts';
import type { BasisName } from './bases.ts';
import { type Caught, caughtByScenario, neighboursOf, type Zone } from './caught.ts';
import { CaughtTables, FLAT_SETS } from './caught-tables.ts';
import type { DeathTable } from './deaths.ts';
import type { Movement } from './rset.ts';

/** A floor's coefficients come in four runs of this many: in a flat, the same with its door open, and so in the corridor. */
const SETS = SYSTEM_SETS;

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

/** What every fire floor shares, on one basis. */
export interface FloorModel {
  basis: BasisName;
  parameters: ParameterValues;
  circumstances: Outcome<Circumstance>[];
  blockedChance: number;
  inFlat: CaughtTables;
  inCorridor: CaughtTables;
}

export function createFloorModel(
  basis: BasisName,
  circumstances: Outcome<Circumstance>[],
  parameters: ParameterValues,
): FloorModel {
  const [clear, blocked] = [false, true].map((exitBlocked) =>
    sum(circumstances.map(({ path, probability }) => (path.exitBlocked === exitBlocked ? probability : 0))),
  );
  return {
    basis,
    parameters,
    circumstances,
    blockedChance: blocked / (clear + blocked),
    inFlat: new CaughtTables(false, basis, circumstances, parameters),
    inCorridor: new CaughtTables(true, basis, circumstances, parameters),
  };
}

/** Deaths in each zone for each growing fire, as coefficients of the sets of defences: the floor's are placed. */
export interface FireFloor extends Record<Zone, number[]> {
  model: FloorModel;
  /** In the rooms between which the building is read. */
  smoke: Weighted<AsetTable>[];
  movement: Movement;
}

export function deathsPerCaught(occupancy: Occupancy, zone: Zone, inCorridor: boolean): number {
  const { flats, deathsPerHousehold, neighbourFactor } = occupancy;
  return zone === 'flat' ? deathsPerHousehold : deathsPerHousehold * neighbourFactor * neighboursOf(inCorridor, flats);
}

/** Flats of several sizes share a corridor's fires. The first of them has the weight of all, and the others none. */
export function corridorWeight(smoke: Weighted<AsetTable>[], index: number): number {
  let weight = 0;
  for (let other = 0; other < smoke.length; other++) {
    if (smoke[other].value.inCorridor !== smoke[index].value.inCorridor) continue;
    if (other < index) return 0;
    weight += smoke[other].weight;
  }
  return weight;
}

function addNeighbours(
  { floor, model, movement }: FireFloor,
  tables: CaughtTables,
  asets: AsetTable,
  deathsIfCaught: number,
): void {
  const clear = tables.floor(asets, movement, movement.clear);
  const blocked = tables.floor(asets, movement, movement.blocked);
  const ifBlocked = deathsIfCaught * model.blockedChance;
  const ifClear = deathsIfCaught - ifBlocked;
  const first = placeOffset(tables);
  for (let set = 0; set < clear.length; set++) floor[first + set] += ifClear * clear[set] + ifBlocked * blocked[set];
}

export function fireFloorOf(
  model: FloorModel,
  smoke: Weighted<AsetTable>[],
  movement: Movement,
  occupancy: Occupancy,
): FireFloor {
  const fireFloor = { flat: zeros(FLAT_SETS), floor: zeros(PLACED_STATES), model, smoke, movement };
  for (let index = 0; index < smoke.length; index++) {
    const { value: asets, weight } = smoke[index];
    addScaled(fireFloor.flat, 0, model.inFlat.flat(asets, movement), weight * occupancy.deathsPerHousehold);
    addNeighbours(fireFloor, model.inFlat, asets, weight * deathsPerCaught(occupancy, 'floor', false));
    const shared = corridorWeight(smoke, index);
    if (shared > 0)
      addNeighbours(fireFloor, model.inCorridor, asets, shared * deathsPerCaught(occupancy, 'floor', true));
  }
  return fireFloor;
}

/** The sum of probability x deaths over the scenarios, in the flat. No door matters there. */
export function flatDeaths(coefficients: number[], { sets }: Defences): number {
  let deaths = 0;
  for (let set = 0; set < FLAT_SETS; set++) deaths += coefficients[set] * sets[set];
  return deaths < ROUNDING_NOISE ? 0 : deaths;
}

/** The same on the rest of the floor. */
export function floorDeaths({ floor }: FireFloor, { sets, doorOpen }: Defences): number {
  let always = 0;
  let withDoor = 0;
  for (let set = 0; set < SETS; set++) {
    const inFlat = sets[set];
    const inCorridor = sets[SETS + set];
    always += inFlat * floor[set] + inCorridor * floor[2 * SETS + set];
    withDoor += inFlat * floor[SETS + set] + inCorridor * floor[3 * SETS + set];
  }
  const deaths = always + doorOpen * withDoor;
  return deaths < ROUNDING_NOISE ? 0 : deaths;
}

/** Adds `factor` x the deaths in both zones, as coefficients of the sets of systems alone. */
export function addFloorDeaths(
  coefficients: number[],
  { flat, floor }: FireFloor,
  doorOpen: number,
  factor: number,
): void {
  addScaled(coefficients, 0, flat, factor);
  for (let set = 0; set < SETS; set++) {
    coefficients[set] += factor * (floor[set] + doorOpen * floor[SETS + set]);
    coefficients[SETS + set] += factor * (floor[2 * SETS + set] + doorOpen * floor[3 * SETS + set]);
  }
}

const listed = new WeakMap<FireFloor, Weighted<Caught[]>[]>();

/** The whole event tree in each set of rooms, which a study needs and a register's row does not. */
export function scenariosOf(fireFloor: FireFloor): Weighted<Caught[]>[] {
  const { model, smoke, movement } = fireFloor;
  const scenarios =
    listed.get(fireFloor) ??
    smoke.map(({ value: asets, weight }) => ({
      value: caughtByScenario(model.basis, { asets, movement }, model.circumstances, model.parameters),
      weight,
    }));
  listed.set(fireFloor, scenarios);
  return scenarios;
}
