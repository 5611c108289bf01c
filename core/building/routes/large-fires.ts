import { zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import type { Defences } from '../likelihood/chances.ts';
import type { Protection } from '../likelihood/protection.ts';
import { LARGE_FIRE_CASES, type Tolls } from './cases.ts';
import { createLeavingCurve, leavingOf } from './leaving.ts';
import { stairChances, stairTolls } from './stair.ts';
import { createStairSmoke } from './stair-smoke.ts';
import { type AddToll, createTollCurves } from './toll-curves.ts';
import { wallChances, wallTolls } from './wall.ts';

/** What each case of a large fire would do in one building. No failure probability is among it. */
export interface LargeFires {
  tolls: Tolls;
  /** Everyone above the ground floor whom one fire can reach. */
  peopleExposed: number;
}

/** The last two routes: the stair and the wall. */
export interface LargeFireModel {
  /** Undefined where nobody lives above another household. */
  of(plan: Plan): LargeFires | undefined;
  /** Each case's chance, for each fire. The array is reused by the next call. */
  chances(plan: Plan, protection: Protection, defences: Defences, nobodyRaisesAlarm?: number): number[];
  addToll: Record<'stair' | 'wall', AddToll>;
}

export function createLargeFireModel(parameters: ParameterValues): LargeFireModel {
  const stillInside = createLeavingCurve(parameters);
  const stairModel = { smoke: createStairSmoke(parameters), stillInside, parameters };
  const cases = zeros(LARGE_FIRE_CASES);
  return {
    of(plan) {
      const leaving = leavingOf(plan, parameters);
      const peopleExposed = leaving.peoplePerStorey * (plan.building.height - 1);
      if (peopleExposed <= 0) return undefined;
      const tolls = zeros(2 * LARGE_FIRE_CASES);
      stairTolls(tolls, plan, leaving, stairModel);
      wallTolls(tolls, plan, leaving, stillInside, parameters);
      return { tolls, peopleExposed };
    },
    chances(plan, protection, defences, nobodyRaisesAlarm = parameters.nobody_raises_alarm) {
      stairChances(cases, plan, protection, defences, 1 - nobodyRaisesAlarm, parameters);
      wallChances(cases, plan, protection, defences, 1 - nobodyRaisesAlarm, parameters);
      return cases;
    },
    addToll: {
      stair: createTollCurves(parameters.stair_toll_shape),
      wall: createTollCurves(parameters.wall_toll_shape),
    },
  };
}
