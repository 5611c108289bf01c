import { snap } from '../../common/grids.ts';
import {
  type Crowd,
  type FloorMovement,
  type FloorRoute,
  flatMovement,
  floorMovement,
} from '../../methods/escape/movement.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import type { BuildingInput } from '../fields.ts';
import { flatPlan, usualCorridorM, usualFlatAreaM2 } from '../geometry.ts';
import type { Scenario } from '../scenarios.ts';

/** Times that rest on an inferred plan snap to this grid. The last is past any rescue. */
const MOVEMENT_GRID_S = [
  10, 20, 30, 40, 50, 65, 80, 100, 125, 160, 200, 250, 320, 400, 500, 650, 800, 1000, 1300, 3600,
];
const FLAT_MOVEMENT_STEP_S = 5;
/** More stairs than this are too far off to serve one corridor. */
const MOST_STAIRS_ON_CORRIDOR = 4;

export interface Movement {
  flatS: number;
  clear: FloorMovement;
  /** Absent where the blocked exit was the only one. */
  blocked: FloorMovement | undefined;
  usesStair: boolean;
  startFactor: number;
}

export function crowdOf(people: number, parameters: ParameterValues): Crowd {
  return { people, slowShare: parameters.slow_share, slowSpeedFactor: parameters.slow_speed_factor };
}

function leaveBy(crowd: Crowd, route: FloorRoute, measured: boolean): FloorMovement {
  const times = floorMovement(crowd, route);
  if (measured) return times;
  times.corridorS = snap(times.corridorS, MOVEMENT_GRID_S);
  times.stairS = snap(times.stairS, MOVEMENT_GRID_S);
  return times;
}

/** Only a measured length is walked: a floor area shapes the smoke alone, or crowding would shorten the way out. */
export function movementOf(
  building: Building,
  flats: number,
  stairCount: number,
  parameters: ParameterValues,
): Movement {
  const { given, height, household } = building;
  const { widthM, depthM } = flatPlan(usualFlatAreaM2(parameters));
  const flatTravelM = widthM + depthM;
  const measured = (given.corridor_length_m ?? given.corridor_width_m ?? given.stair_width_m) !== undefined;

  // The fire is half way up. On the ground floor people walk straight out, and always have a second way.
  const usesStair = height > 1;
  const stairs = Math.min(MOST_STAIRS_ON_CORRIDOR, usesStair ? stairCount : Math.max(2, stairCount));
  // Stairs are spread from end to end; a single one stands in the middle.
  const gaps = Math.max(1, stairs - 1);
  const betweenStairsM =
    given.travel_distance_m === undefined
      ? (given.corridor_length_m ?? usualCorridorM(flats, parameters)) / gaps
      : 2 * given.travel_distance_m;
  const crowd = crowdOf(household * flats, parameters);
  const route: FloorRoute = {
    flatTravelM,
    corridorTravelM: betweenStairsM / 2,
    corridorLengthM: betweenStairsM * gaps,
    corridorWidthM: given.corridor_width_m ?? parameters.corridor_width_m,
    doorWidthM: parameters.door_width_m,
    usableStairs: stairs,
    stairWidthM: given.stair_width_m ?? parameters.stair_width_m,
    storeyHeightM: parameters.storey_height_m,
    floorsLeavingBelow: given.evacuation === 'stay_put' ? 0 : Math.max(0, (height - 1) / 2),
  };
  const clear = leaveBy(crowd, route, measured);
  // With one exit blocked, the farthest flat walks on to the next.
  route.usableStairs--;
  route.corridorTravelM = betweenStairsM;

  const flatS = flatMovement(crowdOf(household, parameters), flatTravelM, parameters.door_width_m);
  return {
    flatS: measured ? flatS : Math.round(flatS / FLAT_MOVEMENT_STEP_S) * FLAT_MOVEMENT_STEP_S,
    clear,
    blocked: stairs > 1 ? leaveBy(crowd, route, measured) : undefined,
    usesStair,
    startFactor: drillFactor(given, parameters),
  };
}

/** Multiplies the time that people take to set off, on the expected basis. */
export function drillFactor({ instructions_followed }: BuildingInput, parameters: ParameterValues): number {
  if (instructions_followed === undefined) return 1;
  return instructions_followed ? parameters.start_factor_with_drills : parameters.start_factor_without_drills;
}

/** Seconds from ignition until the people in the fire's flat, and on the rest of its floor, know of it. */
export function alertTimes(
  scenario: Scenario,
  detectorS: number,
  parameters: ParameterValues,
): { flatS: number; floorS: number } {
  const firstSignS = detectorS + (scenario.concealed ? parameters.concealed_delay_s : 0);
  const flatS = firstSignS + (scenario.detection ? 0 : parameters.flat_cue_delay_s);
  const cueS = firstSignS + parameters.floor_cue_delay_s;
  const triggered = scenario.detection || !scenario.nobodyRaisesAlarm;
  const triggerS = flatS + (scenario.detection ? 0 : parameters.hand_alarm_delay_s);
  return { flatS, floorS: scenario.warning && triggered ? Math.min(cueS, triggerS) : cueS };
}
