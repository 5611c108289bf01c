import { LRUCache } from 'lru-cache';
import { significant } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import { type Geometry, geometryOf, type Rooms } from '../geometry.ts';
import { circumstanceOutcomes } from '../scenarios.ts';
import { simulateCorridorFires, simulateFlatFires, withOwnAsets } from './aset.ts';
import type { BasisName } from './bases.ts';
import { type CaughtTable, type Layout, tabulateCaught } from './caught.ts';
import { type DeathTable, tabulateDeaths } from './deaths.ts';
import { type Movement, movementOf } from './rset.ts';

// About 100 MB when all are full.
const KEPT_SMOKE_RUNS = 2000;
const KEPT_CAUGHT_TABLES = 3000;
const KEPT_DEATH_TABLES = 1000;

/** A flat's fire meets the stair only through a door's leak, so stairs of every height share its runs. */
const STAIR_BEHIND_SHUT_DOOR_M = 12;

/** Buildings with the same key have the same consequences. */
export interface Plan {
  key: string;
  roomsKey: string;
  building: Building;
  geometry: Geometry;
  movement: Movement;
}

export interface Consequences {
  caught: CaughtTable;
  deaths: DeathTable;
}

export interface ConsequenceModel {
  planOf(building: Building): Plan;
  layoutOf(plan: Plan): Layout;
  consequencesOf(plan: Plan, basis: BasisName): Consequences;
}

function keyOf(rooms: Rooms): string {
  return Object.values(rooms).join();
}

function remembered<Value extends object>(max: number): (key: string, compute: () => Value) => Value {
  const cache = new LRUCache<string, Value, () => Value>({ max, memoMethod: (_key, _stale, { context }) => context() });
  return (key, compute) => cache.get(key) ?? cache.memo(key, { context: compute });
}

/** What is remembered depends on its key alone, so no building's result depends on another's. */
export function createConsequenceModel(parameters: ParameterValues): ConsequenceModel {
  const circumstances = circumstanceOutcomes(parameters);
  const flatFires = remembered<ReturnType<typeof simulateFlatFires>>(KEPT_SMOKE_RUNS);
  const corridorFires = remembered<ReturnType<typeof simulateCorridorFires>>(KEPT_SMOKE_RUNS);
  const caughtTables = {
    expected: remembered<CaughtTable>(KEPT_CAUGHT_TABLES),
    design: remembered<CaughtTable>(KEPT_CAUGHT_TABLES),
  };
  const deathTables = remembered<DeathTable>(KEPT_DEATH_TABLES);

  const layoutOf = ({ roomsKey, building, geometry, movement }: Plan): Layout => {
    const anyStair = { ...geometry.rooms, stairHeightM: STAIR_BEHIND_SHUT_DOOR_M };
    const simulated = {
      ...flatFires(keyOf(anyStair), () => simulateFlatFires(anyStair, parameters)),
      ...corridorFires(roomsKey, () => simulateCorridorFires(geometry.rooms, parameters)),
    };
    return { asets: withOwnAsets(simulated, building.given), movement, flats: geometry.flats };
  };

  return {
    layoutOf,
    planOf(building) {
      const geometry = geometryOf(building, parameters);
      const movement = movementOf(building, geometry, parameters);
      const { flatS, clear, blocked, usesStair } = movement;
      const { aset_flat_s, aset_corridor_s, aset_stair_s } = building.given;
      const roomsKey = keyOf(geometry.rooms);
      const leaving = [
        geometry.flats,
        flatS,
        usesStair,
        clear.corridorS,
        clear.stairS,
        blocked?.corridorS,
        blocked?.stairS,
      ];
      return {
        key: [roomsKey, ...leaving, aset_flat_s, aset_corridor_s, aset_stair_s].join(),
        roomsKey,
        building,
        geometry,
        movement,
      };
    },
    consequencesOf(plan, basis) {
      const householdSize = significant(plan.building.occupants / plan.building.dwellings, 3);
      return {
        caught: caughtTables[basis](plan.key, () => tabulateCaught(basis, layoutOf(plan), circumstances, parameters)),
        deaths: deathTables(basis + householdSize, () => tabulateDeaths(basis, householdSize, parameters)),
      };
    },
  };
}
