import { Memo } from '../../common/memo.ts';
import { significant } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import type { Geometry, Rooms } from '../geometry.ts';
import type { Residents } from '../routes/residents.ts';
import { circumstanceOutcomes } from '../scenarios.ts';
import { type AsetTable, simulateCorridorFires, simulateFlatFires, withOwnAsets } from './aset.ts';
import type { BasisName } from './bases.ts';
import { type CaughtTable, tabulateCaught } from './caught.ts';
import { type DeathTable, tabulateDeaths } from './deaths.ts';
import { type FireFloor, fireFloorOf, type Occupancy } from './fire-floor.ts';
import { type Movement, movementOf } from './rset.ts';

// About 150 MB when all are full.
const KEPT_SMOKE_RUNS = 2000;
const KEPT_CAUGHT_TABLES = 20_000;
const KEPT_DEATH_TABLES = 1000;

// A fire meets these rooms only through a door's leak, so all their sizes share its runs.
const STAIR_BEHIND_SHUT_DOOR_M = 12;
const FLAT_BEHIND_SHUT_DOOR_M2 = 68;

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
  const flatFires = new Memo<ReturnType<typeof simulateFlatFires>>(KEPT_SMOKE_RUNS);
  const corridorFires = new Memo<ReturnType<typeof simulateCorridorFires>>(KEPT_SMOKE_RUNS);
  const asetTables = new Memo<AsetTable>(KEPT_SMOKE_RUNS);
  const movements = new Memo<Movement>(KEPT_CAUGHT_TABLES);
  const caughtTables = new Memo<CaughtTable>(KEPT_CAUGHT_TABLES);
  const deathTables = new Memo<DeathTable>(KEPT_DEATH_TABLES);

  const asetsIn = (rooms: Rooms, { given }: Building): AsetTable => {
    const { flatAreaM2, ceilingHeightM, corridorLengthM, corridorWidthM, stairHeightM } = rooms;
    const simulated = asetTables.get(
      [ceilingHeightM, corridorWidthM, corridorLengthM, flatAreaM2, stairHeightM],
      () => {
        const corridor = [ceilingHeightM, corridorWidthM, corridorLengthM];
        return {
          ...flatFires.get([...corridor, flatAreaM2], () =>
            simulateFlatFires({ ...rooms, stairHeightM: STAIR_BEHIND_SHUT_DOOR_M }, parameters),
          ),
          ...corridorFires.get([...corridor, stairHeightM], () =>
            simulateCorridorFires({ ...rooms, flatAreaM2: FLAT_BEHIND_SHUT_DOOR_M2 }, parameters),
          ),
        };
      },
    );
    return withOwnAsets(simulated, given);
  };

  /** The same times give the same object, which can then be a key. */
  const movementIn = (building: Building, flats: number, stairs: number): Movement => {
    const movement = movementOf(building, flats, stairs, parameters);
    const { startFactor, usesStair, flatS, clear, blocked } = movement;
    const times = [startFactor, usesStair, flatS, clear.corridorS, clear.stairS, blocked?.corridorS, blocked?.stairS];
    return movements.get(times, () => movement);
  };

  return ({ building, geometry, residents, stairs }, basis) => {
    const isDesign = basis === 'design';
    const { household, given } = building;
    const roundedHousehold = significant(household, 2);
    const lethality = parameters.lethality * residents.frailty * residents.deprivation * residents.rescue;
    const flats = isDesign ? Math.round(geometry.flats) : geometry.flats;
    const rooms = isDesign ? [{ value: geometry.rooms, weight: 1 }] : geometry.around;
    const floors: FireFloor[] = [];

    const consequences: Consequences = {
      flats,
      deathsPerHousehold: isDesign ? household : household * Math.min(1, lethality),
      neighbourFactor: !isDesign && given.access === 'open_deck' ? parameters.open_deck_factor : 1,
      deaths: deathTables.get([basis, roundedHousehold], () => tabulateDeaths(basis, roundedHousehold, parameters)),
      floorWith(singleStair) {
        // The design basis takes one definite plan.
        const count = isDesign ? stairs : singleStair ? 1 : Math.max(2, stairs);
        const known = floors[Number(count === 1)];
        if (known) return known;
        const movement = movementIn(building, flats, count);
        const tables = rooms.map(({ value, weight }) => {
          const asets = asetsIn(value, building);
          const tabulate = (): CaughtTable => tabulateCaught(basis, { asets, movement }, circumstances, parameters);
          return { value: caughtTables.get([basis, asets, movement], tabulate), weight };
        });
        floors[Number(count === 1)] = fireFloorOf(tables, consequences);
        return floors[Number(count === 1)];
      },
    };
    return consequences;
  };
}
