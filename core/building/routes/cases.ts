import type { Protection } from '../likelihood/protection.ts';
import { STATE_BIT } from '../scenarios.ts';

/** The ways in which a fire kills beyond its own floor. */
export const LARGE_FIRES = [
  { name: 'doors_open', route: 'stair' },
  { name: 'fire_at_exit', route: 'stair' },
  { name: 'combustible_wall', route: 'wall' },
  { name: 'combustible_wall_and_lobbies', route: 'wall' },
  { name: 'highly_combustible_wall', route: 'wall' },
  { name: 'highly_combustible_wall_and_lobbies', route: 'wall' },
] as const;

/** Each happens with no alarm sounding, and then with one. Lists of cases are in this order. */
export const LARGE_FIRE_CASES = 2 * LARGE_FIRES.length;
export const STAIR_CASES = 4;

export function routeOfCase(index: number): 'stair' | 'wall' {
  return index < STAIR_CASES ? 'stair' : 'wall';
}

/** Mean deaths in one case, were everyone able to use stairs, and were nobody. */
export interface Toll {
  ifAble: number;
  ifWaiting: number;
}

export function meanToll({ ifAble, ifWaiting }: Toll, { waiting }: Protection): number {
  return ifAble + waiting * (ifWaiting - ifAble);
}

/** The chance that a set of systems works and the alarm sounds. It needs a trigger: a detector, or someone's hand. */
export function withAlarm(setChances: Float64Array, set: number, byHand: number): number {
  const warned = set + STATE_BIT.warning;
  return byHand * setChances[warned] + (1 - byHand) * setChances[warned + STATE_BIT.detection];
}
