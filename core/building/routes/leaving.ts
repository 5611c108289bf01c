// One curve for leaving serves the stair and the wall: lognormal, with a median set by how people learn of the fire.
import jStat from 'jstat';
import { mix } from '../../common/grids.ts';
import { CORRIDOR, walkingSpeed } from '../../methods/escape/hydraulic.ts';
import { descentPerStorey } from '../../methods/escape/movement.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import { crowdOf, drillFactor } from '../consequences/rset.ts';
import { usualCorridorM } from '../geometry.ts';

const CURVE_POINTS = 4096;

/** The other floors' people, and their way down. */
export interface Leaving {
  /** Those of other households whom one stair serves, on each storey. */
  peoplePerStorey: number;
  walkS: number;
  descentPerStoreyS: number;
  /** Median seconds to set off: where no alarm sounds, and where one does. */
  startS: readonly [number, number];
}

/** The share of those who can use stairs that has not set off, so many seconds after the first sign. */
export type StillInside = (seconds: number, medianS: number) => number;

export function createLeavingCurve({ start_spread }: ParameterValues): StillInside {
  // Tabulated against t / (t + median), as a register asks for it millions of times.
  const curve = Float64Array.from({ length: CURVE_POINTS + 2 }, (_, point) =>
    point >= CURVE_POINTS ? 0 : jStat.normal.cdf(Math.log((CURVE_POINTS - point) / point), 0, start_spread),
  );
  curve[0] = 1;
  return (seconds, medianS) => {
    if (seconds <= 0) return 1;
    const position = CURVE_POINTS / (1 + medianS / seconds);
    const point = Math.floor(position);
    return mix(curve[point], curve[point + 1], position - point);
  };
}

export function leavingOf({ building, geometry, residents }: Plan, parameters: ParameterValues): Leaving {
  const { given, homes, household, flatsPerFloor } = building;
  const people = household * Math.min(flatsPerFloor, geometry.flats);
  const stairWidthM = given.stair_width_m ?? parameters.stair_width_m;
  const walkM = given.travel_distance_m ?? (given.corridor_length_m ?? usualCorridorM(geometry.flats, parameters)) / 2;

  const stayingS = 60 * parameters.start_staying_put_min;
  const orderedS = Math.min(stayingS, 60 * (residents.responseMin + parameters.order_out_min));
  const alarmedS = Math.min(orderedS, 60 * parameters.start_with_alarm_min * drillFactor(given, parameters));
  return {
    peoplePerStorey: people * (1 - 1 / homes),
    walkS: walkM / walkingSpeed(CORRIDOR, 0),
    descentPerStoreyS: descentPerStorey(crowdOf(people, parameters), stairWidthM, parameters.storey_height_m),
    // Where the policy is to stay put, an alarm only lets the crews order everyone out.
    startS: given.evacuation === 'stay_put' ? [stayingS, orderedS] : [orderedS, alarmedS],
  };
}
