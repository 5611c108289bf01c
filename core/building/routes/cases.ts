import { mix } from '../../common/grids.ts';
import { IN_CORRIDOR } from '../likelihood/chances.ts';
import type { Protection } from '../likelihood/protection.ts';
import { STATE_BIT } from '../scenarios.ts';

/**
 * What the systems are doing. Sprinklers hold a flat's fire or leave it free; one in the common parts is free where
 * they do not cover those. Each has two places in a list: with no alarm sounding, and then with one.
 */
const SITUATION = { free: 0, held: 2, freeWithFan: 4, freeAtExit: 6 };
export const SITUATIONS = 8;

const { free, held, freeWithFan, freeAtExit } = SITUATION;

/** The ways in which a fire kills beyond its own floor. Each has a rate in each of two situations. */
export const LARGE_FIRES = [
  { name: 'doors_open', route: 'stair', situations: [free, freeWithFan] },
  { name: 'fire_at_exit', route: 'stair', situations: [freeAtExit, held] },
  { name: 'combustible_wall', route: 'wall', situations: [free, held] },
  { name: 'combustible_wall_and_lobbies', route: 'wall', situations: [free, held] },
  { name: 'highly_combustible_wall', route: 'wall', situations: [free, held] },
  { name: 'highly_combustible_wall_and_lobbies', route: 'wall', situations: [free, held] },
] as const;

/** Each happens with no alarm sounding, and then with one. Lists of cases are in this order. */
export const LARGE_FIRE_CASES = 2 * LARGE_FIRES.length;
export const STAIR_CASES = 4;
export const CASES = Array.from({ length: LARGE_FIRE_CASES }, (_, index) => index);

export function routeOfCase(index: number): 'stair' | 'wall' {
  return index < STAIR_CASES ? 'stair' : 'wall';
}

/** For each large fire in turn: the share of fires that become one, in its first situation and then in its second. */
export type Rates = number[];

const SITUATION_OF_RATE: number[] = LARGE_FIRES.flatMap(({ situations }) => situations);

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
function withAlarm(sets: number[], set: number, byHand: number): number {
  const warned = set + STATE_BIT.warning;
  return byHand * sets[warned] + (1 - byHand) * sets[warned + STATE_BIT.detection];
}

function setFree(chances: number[], situation: number, sets: number[], set: number, byHand: number): void {
  const sprinklered = set + STATE_BIT.sprinklers;
  chances[situation + 1] = withAlarm(sets, set, byHand) - withAlarm(sets, sprinklered, byHand);
  chances[situation] = sets[set] - sets[sprinklered] - chances[situation + 1];
}

/** Writes each situation's chance, which is linear in the chances of the sets of systems. */
export function situationChances(chances: number[], sets: number[], byHand: number): number[] {
  setFree(chances, free, sets, 0, byHand);
  setFree(chances, freeWithFan, sets, STATE_BIT.smokeControl, byHand);
  setFree(chances, freeAtExit, sets, IN_CORRIDOR, byHand);
  chances[held + 1] = withAlarm(sets, STATE_BIT.sprinklers, byHand);
  chances[held] = sets[STATE_BIT.sprinklers] - chances[held + 1];
  return chances;
}

/** Writes each case's chance, for each fire. */
export function caseChances(cases: number[], rates: Rates, situations: number[]): number[] {
  for (let at = 0; at < rates.length; at += 2) {
    const first = SITUATION_OF_RATE[at];
    const second = SITUATION_OF_RATE[at + 1];
    const unwarned = rates[at] * situations[first] + rates[at + 1] * situations[second];
    const warned = rates[at] * situations[first + 1] + rates[at + 1] * situations[second + 1];
    // Rounding can leave a little under nothing.
    cases[at] = Math.max(0, unwarned);
    cases[at + 1] = Math.max(0, warned);
  }
  return cases;
}

/** Writes the mean deaths of a fire in each situation. */
export function situationDeaths(deaths: number[], rates: Rates, tolls: Tolls, protection: Protection): number[] {
  for (let situation = 0; situation < deaths.length; situation++) deaths[situation] = 0;
  for (let at = 0; at < rates.length; at++) {
    deaths[SITUATION_OF_RATE[at]] += rates[at] * meanToll(tolls, at & ~1, protection);
    deaths[SITUATION_OF_RATE[at] + 1] += rates[at] * meanToll(tolls, at | 1, protection);
  }
  return deaths;
}
