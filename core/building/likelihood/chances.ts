import { doubles, zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { PLACED_STATES, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { type HoeModel, meanSurvival } from './hoe.ts';
import { doorFactor, type Evidence, errorChance, evidenceKey, type Protection } from './protection.ts';
import { toStateChances } from './subsets.ts';

const KEPT_EVIDENCE_PATTERNS = 20_000;

/** Where the sets of a fire in the corridor start. */
export const IN_CORRIDOR = SYSTEM_SETS;

/** The chances that a fire's defences hold. The door fails independently of the systems. */
export interface Defences {
  /** For a fire in a flat and then in the corridor: the chance that each set of systems all work. */
  sets: number[];
  doorOpen: number;
}

/** The object is reused by the next call. */
export type DefenceModel = (protection: Protection, doorFails?: number) => Defences;

export function blankDefences(): Defences {
  return { sets: zeros(2 * SYSTEM_SETS), doorOpen: 0.5 };
}

/** Writes a set without sprinklers, and the same with them. `others` is the chance of its other systems, errors aside. */
function setPair(
  sets: number[],
  survival: number[],
  set: number,
  others: number,
  inFlats: number,
  inCorridor: number,
): void {
  sets[set] = sets[IN_CORRIDOR + set] = others * survival[set];
  sets[set + 1] = others * survival[set + 1] * inFlats;
  sets[IN_CORRIDOR + set + 1] = others * survival[set + 1] * inCorridor;
}

/** Fills in each set's chance: its systems' joint survival of errors, times all that is independent of that. */
export function multiplyOut(sets: number[], survival: number[], protection: Protection, sound: number[]): number[] {
  const inFlats = sound[0] * protection.flatSprinklers;
  const inCorridor = sound[0] * protection.corridorSprinklers;
  const detection = sound[1] * protection.detection;
  const warning = sound[2] * protection.warning;
  const smokeControl = sound[3] * protection.smokeControl;
  // The order is that of STATE_BIT: the sets without smoke control, and then with it.
  for (let first = 0, others = 1; first < SYSTEM_SETS; first += 8, others = smokeControl) {
    setPair(sets, survival, first, others, inFlats, inCorridor);
    setPair(sets, survival, first + 2, others * detection, inFlats, inCorridor);
    setPair(sets, survival, first + 4, others * warning, inFlats, inCorridor);
    setPair(sets, survival, first + 6, others * detection * warning, inFlats, inCorridor);
  }
  return sets;
}

export function soundChance(ownFailure: number, wear: number): number {
  return Math.max(0, 1 - ownFailure * wear);
}

/** The chance of each exact state, for a fire in a flat and then in the corridor. */
export function stateChancesOf({ sets, doorOpen }: Defences): number[] {
  const working = toStateChances(sets.slice(), SYSTEM_SETS);
  const states = zeros(PLACED_STATES);
  for (let set = 0; set < working.length; set++) {
    const state = set < IN_CORRIDOR ? set : set - IN_CORRIDOR + STATES;
    states[state] = working[set] * (1 - doorOpen);
    states[state + SYSTEM_SETS] = working[set] * doorOpen;
  }
  return states;
}

export function createDefenceModel(hoe: HoeModel, parameters: ParameterValues): DefenceModel {
  const survivals = new Map<number, number[]>();
  const defences = blankDefences();
  const ownFailure = doubles(hoe.ownFailure);
  const sound = zeros(ownFailure.length);
  const latest = { key: -1, survival: sound };

  const survivalUnder = (errors: Evidence): number[] => {
    const chances = hoe.errors.map(({ prior }, index) => errorChance(errors, index, prior));
    const survival = doubles([...meanSurvival(hoe, chances)]);
    if (survivals.size >= KEPT_EVIDENCE_PATTERNS) survivals.clear();
    survivals.set(evidenceKey(errors), survival);
    return survival;
  };

  return (protection, doorFails = parameters.door_fails) => {
    const key = evidenceKey(protection.errors);
    if (key !== latest.key) {
      latest.survival = survivals.get(key) ?? survivalUnder(protection.errors);
      latest.key = key;
    }
    for (let system = 0; system < sound.length; system++)
      sound[system] = soundChance(ownFailure[system], protection.wear);
    multiplyOut(defences.sets, latest.survival, protection, sound);
    defences.doorOpen = Math.min(1, doorFails * doorFactor(protection, parameters));
    return defences;
  };
}
