import type { Weighted } from '../../common/grids.ts';
import { Memo } from '../../common/memo.ts';
import { zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import type { Geometry } from '../geometry.ts';
import type { Residents } from '../routes/residents.ts';
import { circumstanceOutcomes } from '../scenarios.ts';
import type { AsetTable } from './aset.ts';
import type { BasisName } from './bases.ts';
import { type DeathTable, tabulateDeaths } from './deaths.ts';
import { createFloorModel, type FireFloor, type FloorModel, fireFloorOf, type Occupancy } from './fire-floor.ts';
import { movementOf } from './rset.ts';
import { SmokeRuns } from './smoke-runs.ts';

const KEPT_DEATH_TABLES = 1000;

/** The spread of a household's deaths is tabulated for each tenth of a person. */
const HOUSEHOLD_STEPS = 10;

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

/** Works out each of the two floors when it is first asked for. */
class PlanConsequences implements Consequences {
  readonly flats: number;
  readonly deathsPerHousehold: number;
  readonly neighbourFactor: number;
  readonly deaths: DeathTable;
  readonly #plan: Plan;
  readonly #model: FloorModel;
  readonly #smoke: Weighted<AsetTable>[];
  #withOne: FireFloor | undefined;
  #withMore: FireFloor | undefined;

  constructor(plan: Plan, model: FloorModel, smoke: Weighted<AsetTable>[], deaths: DeathTable) {
    const { building, geometry, residents } = plan;
    const { parameters } = model;
    const isDesign = model.basis === 'design';
    const lethality = parameters.lethality * residents.frailty * residents.deprivation * residents.rescue;
    this.flats = isDesign ? Math.round(geometry.flats) : geometry.flats;
    this.deathsPerHousehold = isDesign ? building.household : building.household * Math.min(1, lethality);
    this.neighbourFactor = !isDesign && building.given.access === 'open_deck' ? parameters.open_deck_factor : 1;
    this.deaths = deaths;
    this.#plan = plan;
    this.#model = model;
    this.#smoke = smoke;
  }

  floorWith(singleStair: boolean): FireFloor {
    // The design basis takes one definite plan.
    if (this.#model.basis === 'design' ? this.#plan.stairs === 1 : singleStair) {
      this.#withOne ??= this.#floorFor(1);
      return this.#withOne;
    }
    this.#withMore ??= this.#floorFor(Math.max(2, this.#plan.stairs));
    return this.#withMore;
  }

  #floorFor(stairs: number): FireFloor {
    const movement = movementOf(this.#plan.building, this.flats, stairs, this.#model.parameters);
    return fireFloorOf(this.#model, this.#smoke, movement, this);
  }
}

/** What is remembered depends on its keys alone, so no building's result depends on another's. */
export function createConsequenceModel(parameters: ParameterValues): ConsequenceModel {
  const circumstances = circumstanceOutcomes(parameters);
  const design = createFloorModel('design', circumstances, parameters);
  const expected = createFloorModel('expected', circumstances, parameters);
  const runs = new SmokeRuns(parameters);
  const deathTables = new Memo<DeathTable>(KEPT_DEATH_TABLES);
  const keys = zeros(1);

  return (plan, basis) => {
    const { building, geometry } = plan;
    const isDesign = basis === 'design';
    const household = Math.round(building.household * HOUSEHOLD_STEPS) / HOUSEHOLD_STEPS || 1 / HOUSEHOLD_STEPS;
    keys[0] = isDesign ? -household : household;
    const deaths = deathTables.find(keys) ?? deathTables.add(keys, tabulateDeaths(basis, household, parameters));
    const smoke = isDesign ? runs.nearest(geometry, building.given) : runs.around(geometry, building.given);
    return new PlanConsequences(plan, isDesign ? design : expected, smoke, deaths);
  };
}
