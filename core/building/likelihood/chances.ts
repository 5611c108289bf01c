import type { ParameterValues } from '../../parameters/all.ts';
import { PLACED_STATES, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { type HoeModel, meanSurvival } from './hoe.ts';
import { doorFactor, type Evidence, errorChance, evidenceKey, type Protection } from './protection.ts';

const KEPT_EVIDENCE_PATTERNS = 20_000;
const OPEN = STATE_BIT.doorOpen;

/**
 * For a fire in a flat and then in the corridor: the chance of each set of defence events all happening.
 * The array is reused by the next call.
 */
export type SetChances = (protection: Protection, doorFails?: number) => Float64Array;

/** Fills in each set's chance: its systems' joint survival of errors, times all that is independent of that. */
export function multiplyOut(
  chances: Float64Array,
  survival: Float64Array,
  protection: Protection,
  sound: Float64Array,
  doorFails: number,
): Float64Array {
  const inFlats = sound[0] * protection.flatSprinklers;
  const inCorridor = sound[0] * protection.corridorSprinklers;
  const detection = sound[1] * protection.detection;
  const warning = sound[2] * protection.warning;
  const smokeControl = sound[3] * protection.smokeControl;
  // Each set without sprinklers, and then the same with them.
  for (let set = 0; set < SYSTEM_SETS; set += 2) {
    const others =
      (set & STATE_BIT.detection ? detection : 1) *
      (set & STATE_BIT.warning ? warning : 1) *
      (set & STATE_BIT.smokeControl ? smokeControl : 1);
    const without = others * survival[set];
    const sprinklered = others * survival[set + 1];
    chances[set] = chances[STATES + set] = without;
    chances[set + 1] = sprinklered * inFlats;
    chances[STATES + set + 1] = sprinklered * inCorridor;
    chances[OPEN + set] = chances[STATES + OPEN + set] = without * doorFails;
    chances[OPEN + set + 1] = sprinklered * inFlats * doorFails;
    chances[STATES + OPEN + set + 1] = sprinklered * inCorridor * doorFails;
  }
  return chances;
}

export function soundChance(ownFailure: number, wear: number): number {
  return Math.max(0, 1 - ownFailure * wear);
}

export function createSetChances(hoe: HoeModel, parameters: ParameterValues): SetChances {
  const survivals = new Map<number, Float64Array>();
  const chances = new Float64Array(PLACED_STATES);
  const sound = new Float64Array(hoe.ownFailure.length);

  const latest = { key: -1, survival: chances as Float64Array };

  const survivalUnder = (errors: Evidence): Float64Array => {
    const key = evidenceKey(errors);
    if (key === latest.key) return latest.survival;
    let survival = survivals.get(key);
    if (survival === undefined) {
      if (survivals.size >= KEPT_EVIDENCE_PATTERNS) survivals.clear();
      survival = meanSurvival(
        hoe,
        hoe.errors.map(({ prior }, index) => errorChance(errors, index, prior)),
      );
      survivals.set(key, survival);
    }
    latest.key = key;
    latest.survival = survival;
    return survival;
  };

  return (protection, doorFails = parameters.door_fails) => {
    for (let system = 0; system < sound.length; system++)
      sound[system] = soundChance(hoe.ownFailure[system], protection.wear);
    const doorOpen = Math.min(1, doorFails * doorFactor(protection, parameters));
    return multiplyOut(chances, survivalUnder(protection.errors), protection, sound, doorOpen);
  };
}
