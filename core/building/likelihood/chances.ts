import { doubles, zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { PLACED_STATES, STATE_BIT, SYSTEM_SETS } from '../scenarios.ts';
import { type HoeModel, meanSurvival } from './hoe.ts';
import { doorFactor, type Evidence, errorChance, type Protection } from './protection.ts';
import { toStateChances } from './subsets.ts';

// The compiler folds a module's own constants into its loops, but not imported or exported ones.
const SETS = SYSTEM_SETS;
const DETECTION = STATE_BIT.detection;
const WARNING = STATE_BIT.warning;
const SMOKE_CONTROL = STATE_BIT.smokeControl;

/** Where the sets of a fire in the corridor start. */
export const IN_CORRIDOR = SYSTEM_SETS;

/** The chances that a fire's defences hold. The door fails independently of the systems. */
export interface Defences {
  /** For a fire in a flat and then in the corridor: the chance that each set of systems all work. */
  sets: number[];
  doorOpen: number;
}

export function blankDefences(): Defences {
  return { sets: zeros(2 * SYSTEM_SETS), doorOpen: 0.5 };
}

/**
 * Fills in each set's chance: its systems' joint survival of errors, which is listed from `first` on, times all that is
 * independent of that.
 */
export function multiplyOut(
  sets: number[],
  survival: Float64Array,
  first: number,
  protection: Protection,
  sound: number[],
): number[] {
  const inFlats = sound[0] * protection.flatSprinklers;
  const inCorridor = sound[0] * protection.corridorSprinklers;
  const detection = sound[1] * protection.detection;
  const warning = sound[2] * protection.warning;
  const smokeControl = sound[3] * protection.smokeControl;
  // Each set without sprinklers, and then the same with them.
  for (let set = 0; set < SETS; set += 2) {
    const others =
      (set & DETECTION ? detection : 1) * (set & WARNING ? warning : 1) * (set & SMOKE_CONTROL ? smokeControl : 1);
    const sprinklered = others * survival[first + set + 1];
    sets[set] = sets[SETS + set] = others * survival[first + set];
    sets[set + 1] = sprinklered * inFlats;
    sets[SETS + set + 1] = sprinklered * inCorridor;
  }
  return sets;
}

export function soundChance(ownFailure: number, wear: number): number {
  return Math.max(0, 1 - ownFailure * wear);
}

const working = zeros(2 * SYSTEM_SETS);

/** Writes the chance of each exact state, for a fire in a flat and then in the corridor. */
export function stateChancesOf({ sets, doorOpen }: Defences, states = zeros(PLACED_STATES)): number[] {
  for (let set = 0; set < working.length; set++) working[set] = sets[set];
  toStateChances(working, SYSTEM_SETS);
  for (let set = 0; set < working.length; set++) {
    const state = set < SETS ? set : set + SETS;
    states[state] = working[set] * (1 - doorOpen);
    states[state + SETS] = working[set] * doorOpen;
  }
  return states;
}

export class DefenceModel {
  readonly #hoe: HoeModel;
  readonly #parameters: ParameterValues;
  readonly #ownFailure: number[];
  /** Each mask of errors, read as a number in base 3. */
  readonly #ternary: Uint32Array;
  /** Each set's survival under each pattern of evidence, filled in when first needed. */
  readonly #survivals: Float64Array;
  readonly #defences = blankDefences();
  readonly #sound: number[];

  constructor(hoe: HoeModel, parameters: ParameterValues) {
    this.#hoe = hoe;
    this.#parameters = parameters;
    this.#ownFailure = doubles(hoe.ownFailure);
    this.#ternary = new Uint32Array(2 ** hoe.errors.length).map((_, mask) => Number.parseInt(mask.toString(2), 3));
    this.#survivals = new Float64Array(SETS * 3 ** hoe.errors.length);
    this.#sound = zeros(hoe.ownFailure.length);
  }

  /** The object is reused by the next call. */
  of(protection: Protection, doorFails = this.#parameters.door_fails): Defences {
    const defences = this.#defences;
    const sound = this.#sound;
    for (let system = 0; system < sound.length; system++)
      sound[system] = soundChance(this.#ownFailure[system], protection.wear);
    multiplyOut(defences.sets, this.#survivals, this.#survivalAt(protection.errors), protection, sound);
    defences.doorOpen = this.doorOpen(protection, doorFails);
    return defences;
  }

  doorOpen(protection: Protection, doorFails = this.#parameters.door_fails): number {
    return Math.min(1, doorFails * doorFactor(protection, this.#parameters));
  }

  /** The sum of each set's chance x its coefficient, without listing the chances. */
  weigh(coefficients: number[], protection: Protection): number {
    const { wear } = protection;
    const failure = this.#ownFailure;
    const survival = this.#survivals;
    const first = this.#survivalAt(protection.errors);
    const inFlats = soundChance(failure[0], wear) * protection.flatSprinklers;
    const inCorridor = soundChance(failure[0], wear) * protection.corridorSprinklers;
    const detection = soundChance(failure[1], wear) * protection.detection;
    const warning = soundChance(failure[2], wear) * protection.warning;
    const smokeControl = soundChance(failure[3], wear) * protection.smokeControl;
    let total = 0;
    for (let set = 0; set < SETS; set += 2) {
      const others =
        (set & DETECTION ? detection : 1) * (set & WARNING ? warning : 1) * (set & SMOKE_CONTROL ? smokeControl : 1);
      const without = coefficients[set] + coefficients[SETS + set];
      const sprinklered = inFlats * coefficients[set + 1] + inCorridor * coefficients[SETS + set + 1];
      total += others * (survival[first + set] * without + survival[first + set + 1] * sprinklered);
    }
    return total;
  }

  #survivalAt(errors: Evidence): number {
    const all = this.#ternary.length - 1;
    const first = SETS * (this.#ternary[errors.present & all] + 2 * this.#ternary[errors.absent & all]);
    if (this.#survivals[first] === 0) this.#survivals.set(this.#meanSurvival(errors), first);
    return first;
  }

  #meanSurvival(errors: Evidence): Float64Array {
    return meanSurvival(
      this.#hoe,
      this.#hoe.errors.map(({ prior }, index) => errorChance(errors, index, prior)),
    );
  }
}
