import type { Weighted } from '../../common/grids.ts';
import { Memo } from '../../common/memo.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import type { Geometry, Rooms } from '../geometry.ts';
import type { Residents } from '../routes/residents.ts';
import { circumstanceOutcomes } from '../scenarios.ts';
import {
  type AsetTable,
  type CorridorFires,
  type FlatFires,
  type OwnAsets,
  simulateCorridorFires,
  simulateFlatFires,
  withOwnAsets,
} from './aset.ts';
import type { BasisName } from './bases.ts';
import { type CaughtTable, tabulateCaught } from './caught.ts';
import { type DeathTable, tabulateDeaths } from './deaths.ts';
import { type FireFloor, fireFloorOf, type Occupancy } from './fire-floor.ts';
import { type Movement, movementOf } from './rset.ts';

// About 150 MB when all are full.
const KEPT_SMOKE_RUNS = 2000;
const KEPT_CAUGHT_TABLES = 15_000;
const KEPT_DEATH_TABLES = 1000;

/** The spread of a household's deaths is tabulated for each tenth of a person. */
const HOUSEHOLD_STEPS = 10;

// A fire meets these rooms only through a door's leak, so all their sizes share its runs.
const STAIR_BEHIND_SHUT_DOOR_M = 12;
const FLAT_BEHIND_SHUT_DOOR_M2 = 68;

/** In a key, for a time that does not apply. */
const NONE = -1;

interface Smoke {
  rooms: Rooms;
  asets: AsetTable;
  weight: number;
}

/** What a growing fire does on its own floor, on one basis. */
export interface Consequences extends Occupancy {
  floorWith(singleStair: boolean): FireFloor;
}

/** The building as the consequences see it. `stairs` is the likelier number, where it is not given. */
export interface Plan {
  building: Building;
  geometry: Geometry;
  residents: Residents;
  stairs: number;
}

export type ConsequenceModel = (plan: Plan, basis: BasisName) => Consequences;

/** What is remembered depends on its keys alone, so no building's result depends on another's. */
export function createConsequenceModel(parameters: ParameterValues): ConsequenceModel {
  const circumstances = circumstanceOutcomes(parameters);
  const flatFires = new Memo<FlatFires>(KEPT_SMOKE_RUNS);
  const corridorFires = new Memo<CorridorFires>(KEPT_SMOKE_RUNS);
  const flatTables = new Memo<CaughtTable>(KEPT_CAUGHT_TABLES);
  const corridorTables = new Memo<CaughtTable>(KEPT_CAUGHT_TABLES);
  const deathTables = new Memo<DeathTable>(KEPT_DEATH_TABLES);

  const smokeIn = (rooms: Rooms, { given }: Building): AsetTable => {
    const { flatAreaM2, ceilingHeightM, corridorLengthM, corridorWidthM, stairHeightM } = rooms;
    const inFlat = flatFires.get([ceilingHeightM, corridorWidthM, corridorLengthM, flatAreaM2], () =>
      simulateFlatFires({ ...rooms, stairHeightM: STAIR_BEHIND_SHUT_DOOR_M }, parameters),
    );
    const inCorridor = corridorFires.get([ceilingHeightM, corridorWidthM, corridorLengthM, stairHeightM], () =>
      simulateCorridorFires({ ...rooms, flatAreaM2: FLAT_BEHIND_SHUT_DOOR_M2 }, parameters),
    );
    return { inFlat: withOwnAsets(inFlat, given), inCorridor };
  };

  /** Each place's table depends on few of the times, so many buildings share it. */
  const tablesFor = (
    basis: BasisName,
    smoke: Smoke[],
    movement: Movement,
    given: OwnAsets,
  ): Weighted<CaughtTable>[] => {
    const { usesStair, flatS, clear, blocked } = movement;
    // The design basis has one time for setting off.
    const start = basis === 'design' ? NONE : movement.startFactor;
    const clearS = clear.corridorS;
    const blockedS = blocked?.corridorS ?? NONE;
    const clearStairS = usesStair ? clear.stairS : NONE;
    const blockedStairS = blocked?.stairS ?? NONE;
    const { aset_flat_s = NONE, aset_corridor_s = NONE, aset_stair_s = NONE } = given;
    const tables: Weighted<CaughtTable>[] = [];
    for (const { rooms, asets, weight } of smoke) {
      const { ceilingHeightM, corridorWidthM, corridorLengthM } = rooms;
      const { reachesStair } = asets.inFlat;
      const flatKeys = [
        ceilingHeightM,
        corridorWidthM,
        corridorLengthM,
        rooms.flatAreaM2,
        start,
        flatS,
        clearS,
        blockedS,
        aset_flat_s,
        aset_corridor_s,
        reachesStair ? aset_stair_s : NONE,
        reachesStair ? clearStairS : NONE,
        reachesStair ? blockedStairS : NONE,
      ];
      const corridorKeys = [
        ceilingHeightM,
        corridorWidthM,
        corridorLengthM,
        rooms.stairHeightM,
        start,
        clearS,
        blockedS,
        clearStairS,
        blockedStairS,
      ];
      const inFlat = flatTables.get(flatKeys, () =>
        tabulateCaught(basis, false, { asets, movement }, circumstances, parameters),
      );
      const inCorridor = corridorTables.get(corridorKeys, () =>
        tabulateCaught(basis, true, { asets, movement }, circumstances, parameters),
      );
      const known = tables.find(({ value }) => value === inCorridor);
      tables.push({ value: inFlat, weight });
      if (known) known.weight += weight;
      else tables.push({ value: inCorridor, weight });
    }
    return tables;
  };

  return ({ building, geometry, residents, stairs }, basis) => {
    const isDesign = basis === 'design';
    const { household, given } = building;
    const roundedHousehold = Math.round(household * HOUSEHOLD_STEPS) / HOUSEHOLD_STEPS || 1 / HOUSEHOLD_STEPS;
    const lethality = parameters.lethality * residents.frailty * residents.deprivation * residents.rescue;
    const flats = isDesign ? Math.round(geometry.flats) : geometry.flats;
    const rooms = isDesign ? [{ value: geometry.rooms, weight: 1 }] : geometry.around;
    const smoke = rooms.map(({ value, weight }) => ({ rooms: value, asets: smokeIn(value, building), weight }));
    const floorFor = (count: number): FireFloor => {
      const movement = movementOf(building, flats, count, parameters);
      return fireFloorOf(tablesFor(basis, smoke, movement, given), { asets: smoke[0].asets, movement }, consequences);
    };
    let withOne: FireFloor | undefined;
    let withMore: FireFloor | undefined;

    const consequences: Consequences = {
      flats,
      deathsPerHousehold: isDesign ? household : household * Math.min(1, lethality),
      neighbourFactor: !isDesign && given.access === 'open_deck' ? parameters.open_deck_factor : 1,
      deaths: deathTables.get([Number(isDesign), roundedHousehold], () =>
        tabulateDeaths(basis, roundedHousehold, parameters),
      ),
      floorWith(singleStair) {
        // The design basis takes one definite plan.
        if (isDesign ? stairs === 1 : singleStair) {
          withOne ??= floorFor(1);
          return withOne;
        }
        withMore ??= floorFor(Math.max(2, stairs));
        return withMore;
      },
    };
    return consequences;
  };
}
