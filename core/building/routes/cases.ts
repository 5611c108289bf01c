import { mix } from '../../common/grids.ts';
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
export const CASES = Array.from({ length: LARGE_FIRE_CASES }, (_, index) => index);

export function routeOfCase(index: number): 'stair' | 'wall' {
  return index < STAIR_CASES ? 'stair' : 'wall';
}

/** For each case in turn: its mean deaths were everyone able to use stairs, and then were nobody. */
export type Tolls = number[];

export function setToll(tolls: Tolls, index: number, ifAble: number, ifWaiting: number): void {
  tolls[2 * index] = ifAble;
  tolls[2 * index + 1] = ifWaiting;
}

export function meanToll(tolls: Tolls, index: number, { waiting }: Protection): number {
  return mix(tolls[2 * index], tolls[2 * index + 1], waiting);
}

/** The chance that a set of systems works and the alarm sounds. It needs a trigger: a detector, or someone's hand. */
export function withAlarm(sets: number[], set: number, byHand: number): number {
  const warned = set + STATE_BIT.warning;
  return byHand * sets[warned] + (1 - byHand) * sets[warned + STATE_BIT.detection];
}
