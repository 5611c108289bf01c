import type { ParameterValues } from '../../parameters/all.ts';
import type { Scenario } from '../scenarios.ts';
import { alertTimes, type Movement } from './rset.ts';
import type { Tenability } from './tenability.ts';

/** ASET less the time to be alerted and to move: the seconds left for pre-movement, in each zone. */
export interface Margins {
  flatS: number;
  floorS: number;
}

function margin(asetS: number, neededS: number, parameters: ParameterValues): number {
  return asetS >= parameters.rescue_s ? Infinity : asetS - neededS;
}

export function marginsOf(
  scenario: Scenario,
  aset: Tenability,
  movement: Movement,
  parameters: ParameterValues,
): Margins {
  const alert = alertTimes(scenario, aset.detector, parameters);
  // With the only exit blocked, people wait for rescue.
  const route = (scenario.exitBlocked ? movement.blocked : movement.clear) ?? { corridorS: Infinity, stairS: Infinity };
  return {
    flatS: scenario.inCorridor ? Infinity : margin(aset.flat, alert.flatS + movement.flatS, parameters),
    floorS: Math.min(
      margin(aset.corridor, alert.floorS + route.corridorS, parameters),
      movement.usesStair ? margin(aset.stair, alert.floorS + route.stairS, parameters) : Infinity,
    ),
  };
}
