import { type Crowd, type FloorMovement, flatMovement, floorMovement } from '../../methods/escape/movement.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import { flatPlan, type Geometry, hasMeasuredGeometry, snap } from '../geometry.ts';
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
}

export function movementOf(building: Building, { rooms, flats }: Geometry, parameters: ParameterValues): Movement {
  const { given, storeys } = building;
  const household = building.occupants / building.dwellings;
  const crowdOf = (people: number): Crowd => ({
    people,
    slowShare: parameters.slow_share,
    slowSpeedFactor: parameters.slow_speed_factor,
  });
  const { widthM, depthM } = flatPlan(rooms.flatAreaM2);
  const flatTravelM = widthM + depthM;
  const measured = hasMeasuredGeometry(given) || given.stair_width_m !== undefined;

  // The fire is half way up. On the ground floor people walk straight out, and always have a second way.
  const usesStair = storeys > 1;
  const stairs = Math.min(MOST_STAIRS_ON_CORRIDOR, usesStair ? building.stairs : Math.max(2, building.stairs));
  // Stairs are spread from end to end; a single one stands in the middle.
  const betweenStairsM = rooms.corridorLengthM / Math.max(1, stairs - 1);
  const leaveBy = (usableStairs: number, corridorTravelM: number): FloorMovement => {
    const { corridorS, stairS } = floorMovement(crowdOf(household * flats), {
      flatTravelM,
      corridorTravelM,
      corridorLengthM: rooms.corridorLengthM,
      corridorWidthM: rooms.corridorWidthM,
      doorWidthM: parameters.door_width_m,
      usableStairs,
      stairWidthM: given.stair_width_m ?? parameters.stair_width_m,
      storeyHeightM: parameters.storey_height_m,
      floorsLeavingBelow: given.evacuation === 'stay_put' ? 0 : Math.max(0, Math.ceil(storeys / 2) - 1),
    });
    return measured
      ? { corridorS, stairS }
      : { corridorS: snap(corridorS, MOVEMENT_GRID_S), stairS: snap(stairS, MOVEMENT_GRID_S) };
  };

  const flatS = flatMovement(crowdOf(household), flatTravelM, parameters.door_width_m);
  return {
    flatS: measured ? flatS : Math.round(flatS / FLAT_MOVEMENT_STEP_S) * FLAT_MOVEMENT_STEP_S,
    clear: leaveBy(stairs, betweenStairsM / 2),
    blocked: stairs > 1 ? leaveBy(stairs - 1, betweenStairsM) : undefined,
    usesStair,
  };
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
