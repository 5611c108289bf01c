import type { ParameterValues } from '../../parameters/all.ts';
import type { Scenario } from '../scenarios.ts';
import { type AsetTable, asetOf, uncheckedFire } from './aset.ts';
import { alertTimes, type Movement } from './rset.ts';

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
  asets: AsetTable,
  movement: Movement,
  parameters: ParameterValues,
): Margins {
  const aset = asetOf(asets, scenario);
  const alert = alertTimes(scenario, aset.detector, parameters);
  // With the only exit blocked, people wait for rescue.
  const route = (scenario.exitBlocked ? movement.blocked : movement.clear) ?? { corridorS: Infinity, stairS: Infinity };
  // Sprinklers give a flat until the rescue at most: someone who never leaves the fire is not safe, however large the room.
  const isThreatened = !scenario.inCorridor && uncheckedFire(asets, scenario).flat < parameters.rescue_s;
  return {
    flatS: isThreatened ? Math.min(aset.flat, parameters.rescue_s) - alert.flatS - movement.flatS : Infinity,
    floorS: Math.min(
      margin(aset.corridor, alert.floorS + route.corridorS, parameters),
      movement.usesStair ? margin(aset.stair, alert.floorS + route.stairS, parameters) : Infinity,
    ),
  };
}
