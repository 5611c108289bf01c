// Smoke in the stair: from a flat with its own and the stair's doors open (Tan 2021, ch. 5 section 3.8), or from a
// fire at the exit. It takes those above who leave late, and those who cannot use stairs.
import { between, mix } from '../../common/grids.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import type { Protection } from '../likelihood/protection.ts';
import { type Rates, setToll, type Tolls } from './cases.ts';
import type { Leaving, StillInside } from './leaving.ts';
import { minutesToWater } from './residents.ts';
import { meanPpmUntil, STOREYS_ABOVE, type StairSmokeModel } from './stair-smoke.ts';

const PPM_UNIT = 1000;

export interface StairModel {
  smoke: StairSmokeModel;
  stillInside: StillInside;
  parameters: ParameterValues;
}

/** Writes two cases from `first` on, with no alarm and with one, for a fire so many floors above the ground. */
function tollsOf(
  tolls: Tolls,
  first: number,
  floor: number,
  direct: boolean,
  plan: Plan,
  leaving: Leaving,
  model: StairModel,
): void {
  const { parameters, stillInside } = model;
  const { building, residents } = plan;
  const above = building.height - 1 - floor;
  const callS = parameters.flat_cue_delay_s;
  const waterS = callS + 60 * minutesToWater(residents.responseMin, floor, parameters);
  const ownS = floor > 0 ? (building.given.aset_stair_s ?? 0) : 0;

  // The stair's smoke, as ppm x storeys, and the share who are not past it in time.
  let smoke = 0;
  let lateUnwarned = 0;
  let lateWarned = 0;
  for (const { value: storeys, weight } of between(above, STOREYS_ABOVE)) {
    const run = model.smoke(storeys, direct);
    const { detectorS, lostS } = run;
    const amount = weight * storeys * meanPpmUntil(run, waterS);
    const neededS = detectorS + parameters.hand_alarm_delay_s + leaving.walkS;
    let unwarned = storeys;
    let warned = storeys;
    // Someone must be off each landing, from their own down to the fire's, before it is lost.
    for (let landing = 1, leaveByS = ownS > 0 ? ownS : lostS[0]; landing <= storeys; landing++) {
      leaveByS = Math.min(ownS > 0 ? ownS : lostS[landing], leaveByS - leaving.descentPerStoreyS);
      if (leaveByS <= neededS) break;
      unwarned -= 1 - stillInside(leaveByS - neededS, leaving.startS[0]);
      warned -= 1 - stillInside(leaveByS - neededS, leaving.startS[1]);
    }
    smoke += amount;
    lateUnwarned += (amount * unwarned) / storeys;
    lateWarned += (amount * warned) / storeys;
  }

  const ppm = smoke / Math.max(1, above);
  const lethality = (parameters.stair_lethality * residents.frailty * residents.deprivation * ppm) / PPM_UNIT;
  const ifWaiting = leaving.peoplePerStorey * above * Math.min(parameters.trapped_lethality, lethality);
  const entering = building.given.evacuation === 'stay_put' ? parameters.stay_put_factor : 1;
  const ifLate = smoke > 0 ? (ifWaiting * entering) / smoke : 0;
  setToll(tolls, first, ifLate * lateUnwarned, ifWaiting);
  setToll(tolls, first + 1, ifLate * lateWarned, ifWaiting);
}

/** Writes the four cases' tolls. A flat's fire is half way up, and the exit's on the ground. */
export function stairTolls(tolls: Tolls, plan: Plan, leaving: Leaving, model: StairModel): void {
  const { height, given } = plan.building;
  tollsOf(tolls, 0, (height - 1) / 2, given.access === 'stair', plan, leaving, model);
  tollsOf(tolls, 2, 0, true, plan, leaving, model);
}

/** Writes the two fires' rates. One that sprinklers hold does not fill a stair with dense smoke. */
export function stairRates(
  rates: Rates,
  { building: { given }, stairs }: Plan,
  protection: Protection,
  doorOpen: number,
  parameters: ParameterValues,
): void {
  const everyStair = mix(parameters.second_stair_lost / Math.max(1, stairs - 1), 1, protection.singleStair);
  const fills = parameters.fills_room * everyStair * mix(1, parameters.pressurisation_fails, protection.pressurised);
  const stairDoorOpen = mix(parameters.stair_door_fails, 1, protection.openStair);

  const fromFlat =
    given.access === 'stair'
      ? 1
      : given.access === 'open_deck'
        ? stairDoorOpen * parameters.open_deck_factor
        : stairDoorOpen;
  rates[0] = fills * fromFlat * doorOpen;
  // Less those that a fan stops.
  rates[1] = -rates[0] * (1 - parameters.smoke_passes_fan);
  rates[2] = fills * parameters.fires_at_exit * protection.exitHazard * stairDoorOpen;
  rates[3] = 0;
}
