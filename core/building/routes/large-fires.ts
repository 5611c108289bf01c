import { zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import { blankDefences, type Defences } from '../likelihood/chances.ts';
import type { Protection } from '../likelihood/protection.ts';
import {
  caseChances,
  LARGE_FIRE_CASES,
  type Rates,
  SITUATIONS,
  situationChances,
  situationDeaths,
  type Tolls,
} from './cases.ts';
import { createLeavingCurve, leavingOf } from './leaving.ts';
import { type StairModel, stairRates, stairTolls } from './stair.ts';
import { createStairSmoke } from './stair-smoke.ts';
import { TollCurves } from './toll-curves.ts';
import { wallRates, wallTolls } from './wall.ts';

/** What each case of a large fire would do in one building. No failure probability is among it. */
export interface LargeFires {
  tolls: Tolls;
  /** Everyone above the ground floor whom one fire can reach. */
  peopleExposed: number;
}

/** What a set's chance adds to a situation's, for each unit. */
interface Term {
  set: number;
  situation: number;
  factor: number;
}

function termsOf(byHand: number): Term[] {
  return blankDefences().sets.flatMap((_, set) => {
    const alone = blankDefences().sets;
    alone[set] = 1;
    const factors = situationChances(zeros(SITUATIONS), alone, byHand);
    return factors.flatMap((factor, situation) => (factor === 0 ? [] : { set, situation, factor }));
  });
}

/** The last two routes: the stair and the wall. */
export class LargeFireModel {
  readonly curves: Record<'stair' | 'wall', TollCurves>;
  readonly #parameters: ParameterValues;
  readonly #stair: StairModel;
  readonly #terms: Term[];
  readonly #rates = zeros(LARGE_FIRE_CASES);
  readonly #cases = zeros(LARGE_FIRE_CASES);
  readonly #situations = zeros(SITUATIONS);

  constructor(parameters: ParameterValues) {
    this.#parameters = parameters;
    this.#stair = { smoke: createStairSmoke(parameters), stillInside: createLeavingCurve(parameters), parameters };
    this.#terms = termsOf(1 - parameters.nobody_raises_alarm);
    this.curves = {
      stair: new TollCurves(parameters.stair_toll_shape),
      wall: new TollCurves(parameters.wall_toll_shape),
    };
  }

  /** Undefined where nobody lives above another household. */
  of(plan: Plan): LargeFires | undefined {
    const leaving = leavingOf(plan, this.#parameters);
    const peopleExposed = leaving.peoplePerStorey * (plan.building.height - 1);
    if (peopleExposed <= 0) return undefined;
    const tolls = zeros(2 * LARGE_FIRE_CASES);
    stairTolls(tolls, plan, leaving, this.#stair);
    wallTolls(tolls, plan, leaving, this.#stair.stillInside, this.#parameters);
    return { tolls, peopleExposed };
  }

  /** Each case's chance, for each fire. The list is reused by the next call. */
  chances(
    plan: Plan,
    protection: Protection,
    { sets, doorOpen }: Defences,
    nobodyRaisesAlarm = this.#parameters.nobody_raises_alarm,
  ): number[] {
    const situations = situationChances(this.#situations, sets, 1 - nobodyRaisesAlarm);
    return caseChances(this.#cases, this.#ratesOf(plan, protection, doorOpen), situations);
  }

  /** Adds a fire's mean deaths, as coefficients of the sets of systems. */
  addDeaths(coefficients: number[], plan: Plan, protection: Protection, doorOpen: number, tolls: Tolls): void {
    const deaths = situationDeaths(this.#situations, this.#ratesOf(plan, protection, doorOpen), tolls, protection);
    for (const { set, situation, factor } of this.#terms) coefficients[set] += factor * deaths[situation];
  }

  #ratesOf(plan: Plan, protection: Protection, doorOpen: number): Rates {
    stairRates(this.#rates, plan, protection, doorOpen, this.#parameters);
    wallRates(this.#rates, plan, protection, this.#parameters);
    return this.#rates;
  }
}
