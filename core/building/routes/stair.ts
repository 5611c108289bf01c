// Smoke in the stair: from a flat with its own and the stair's doors open (Tan 2021, ch. 5 section 3.8), or from a
// fire at the exit. It takes those above who leave late, and those who cannot use stairs.
import { between, mix } from '../../common/grids.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import type { Protection } from '../likelihood/protection.ts';
import { STATE_BIT, STATES } from '../scenarios.ts';
import { STAIR_CASES, type Toll, withAlarm } from './cases.ts';
import type { Leaving, StillInside } from './leaving.ts';
import { minutesToWater } from './residents.ts';
import { STOREYS_ABOVE, type StairSmokeModel } from './stair-smoke.ts';

const PPM_UNIT = 1000;

export interface StairModel {
  smoke: StairSmokeModel;
  stillInside: StillInside;
  parameters: ParameterValues;
}

/** With no alarm and with one, for a fire so many floors above the ground. */
function tollsOf(floor: number, direct: boolean, plan: Plan, leaving: Leaving, model: StairModel): Toll[] {
  const { parameters, stillInside } = model;
  const { building, residents } = plan;
  const above = building.height - 1 - floor;
  const callS = parameters.flat_cue_delay_s;
  const waterS = callS + 60 * minutesToWater(residents.responseMin, floor, parameters);
  const ownS = floor > 0 ? building.given.aset_stair_s : undefined;

  // The stair's smoke, as ppm x storeys, and the share who are not past it in time.
  let smoke = 0;
  let lateUnwarned = 0;
  let lateWarned = 0;
  for (const { value: storeys, weight } of between(above, STOREYS_ABOVE)) {
    const { detectorS, lostS, meanPpmUntil } = model.smoke(storeys, direct);
    const amount = weight * storeys * meanPpmUntil(waterS);
    const neededS = detectorS + parameters.hand_alarm_delay_s + leaving.walkS;
    let unwarned = storeys;
    let warned = storeys;
    // Someone must be off each landing, from their own down to the fire's, before it is lost.
    for (let landing = 1, leaveByS = ownS ?? lostS[0]; landing <= storeys; landing++) {
      leaveByS = Math.min(ownS ?? lostS[landing], leaveByS - leaving.descentPerStoreyS);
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
  return [
    { ifAble: ifLate * lateUnwarned, ifWaiting },
    { ifAble: ifLate * lateWarned, ifWaiting },
  ];
}

/** A flat's fire is half way up, and the exit's on the ground. */
export function stairTolls(plan: Plan, leaving: Leaving, model: StairModel): Toll[] {
  const { height, given } = plan.building;
  return tollsOf((height - 1) / 2, given.access === 'stair', plan, leaving, model).concat(
    tollsOf(0, true, plan, leaving, model),
  );
}

/** Adds `factor` x the chance that a set happens and sprinklers do not work: with no alarm, and in the next case with one. */
function addUnsprinklered(
  cases: Float64Array,
  first: number,
  factor: number,
  setChances: Float64Array,
  set: number,
  byHand: number,
): void {
  const sprinklered = set + STATE_BIT.sprinklers;
  const warned = withAlarm(setChances, set, byHand) - withAlarm(setChances, sprinklered, byHand);
  cases[first] += factor * (setChances[set] - setChances[sprinklered] - warned);
  cases[first + 1] += factor * warned;
}

/** Writes the four cases' chances, for each fire. One that sprinklers hold does not fill a stair with dense smoke. */
export function stairChances(
  cases: Float64Array,
  { building: { given }, stairs }: Plan,
  protection: Protection,
  setChances: Float64Array,
  byHand: number,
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
  const fanStops = 1 - parameters.smoke_passes_fan;
  const doorsOpen = fills * fromFlat;
  const atExit = fills * parameters.fires_at_exit * protection.exitHazard * stairDoorOpen;
  for (let index = 0; index < STAIR_CASES; index++) cases[index] = 0;
  addUnsprinklered(cases, 0, doorsOpen, setChances, STATE_BIT.doorOpen, byHand);
  addUnsprinklered(cases, 0, -doorsOpen * fanStops, setChances, STATE_BIT.doorOpen + STATE_BIT.smokeControl, byHand);
  // Sprinklers in the common parts cover a store or car park too.
  addUnsprinklered(cases, 2, atExit, setChances, STATES, byHand);
  for (let index = 0; index < STAIR_CASES; index++) cases[index] = Math.max(0, cases[index]);
}
