import { LRUCache } from 'lru-cache';
import type { ParameterValues } from '../../parameters/all.ts';
import { PLACED_STATES, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { type HoeModel, meanSurvival } from './hoe.ts';
import { errorChance, evidenceKey, type Protection } from './protection.ts';

const KEPT_EVIDENCE_PATTERNS = 20_000;

/**
 * For a fire in a flat and then in the corridor: the chance of each set of defence events all happening.
 * The array is reused by the next call.
 */
export type SetChances = (protection: Protection) => Float64Array;

/** Fills in each set's product of what is independent: that its systems are fitted and sound, and its door fails. */
export function multiplyOut(
  products: Float64Array,
  protection: Protection,
  sound: ArrayLike<number>,
  doorFails: number,
): Float64Array {
  for (let place = 0; place < PLACED_STATES; place += STATES) {
    products[place] = 1;
    products[place + 1] = sound[0] * (place === 0 ? protection.flatSprinklers : protection.corridorSprinklers);
    extend(products, place, 2, sound[1] * protection.detection);
    extend(products, place, 4, sound[2] * protection.warning);
    extend(products, place, 8, sound[3] * protection.smokeControl);
    extend(products, place, 16, doorFails);
  }
  return products;
}

function extend(products: Float64Array, start: number, bit: number, factor: number): void {
  for (let set = start; set < start + bit; set++) products[set + bit] = products[set] * factor;
}

export function soundChance(ownFailure: number, wear: number): number {
  return Math.max(0, 1 - ownFailure * wear);
}

export function createSetChances(hoe: HoeModel, parameters: ParameterValues): SetChances {
  const survivals = new LRUCache<number, Float64Array>({ max: KEPT_EVIDENCE_PATTERNS });
  const chances = new Float64Array(PLACED_STATES);
  const sound = new Float64Array(hoe.ownFailure.length);

  return (protection) => {
    const key = evidenceKey(protection.errors);
    let survival = survivals.get(key);
    if (survival === undefined) {
      survival = meanSurvival(
        hoe,
        hoe.errors.map(({ prior }, index) => errorChance(protection.errors, index, prior)),
      );
      survivals.set(key, survival);
    }
    for (let system = 0; system < sound.length; system++)
      sound[system] = soundChance(hoe.ownFailure[system], protection.wear);
    multiplyOut(chances, protection, sound, Math.min(1, parameters.door_fails * protection.doorFactor));
    for (let set = 0; set < PLACED_STATES; set++) chances[set] *= survival[set & (SYSTEM_SETS - 1)];
    return chances;
  };
}
