import type { BasisName } from '../consequences/bases.ts';
import type { CaughtTable, Zone } from '../consequences/caught.ts';
import type { Consequences } from '../consequences/model.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import type { HoeModel } from '../likelihood/hoe.ts';
import type { Protection } from '../likelihood/protection.ts';
import type { WorldSamples } from '../result.ts';
import { PLACED_STATES, placeOffset, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
import type { Worlds } from './worlds.ts';

/** A row's fires and deaths a year in every world. The arrays are reused by the next call. */
export type Sampler = (consequences: Consequences, protection: Protection, firesPerYear: number) => WorldSamples;

/** One set of defences' coefficient in each world. */
interface Term {
  set: number;
  coefficients: Float64Array;
}

/** A coefficient that should have cancelled to nothing. */
const ROUNDING_NOISE = 1e-14;

/** Buildings that share their consequences are quickest one after another, as the terms are then kept. */
export function createSampler(worlds: Worlds, hoe: HoeModel, basis: BasisName): Sampler {
  const zeros = (): Float64Array => new Float64Array(worlds.count);
  const samples: WorldSamples = { fires: zeros(), flatDeaths: zeros(), floorDeaths: zeros() };
  const storage = {
    flat: Array.from({ length: PLACED_STATES }, zeros),
    floor: Array.from({ length: PLACED_STATES }, zeros),
  };
  const fitted = new Float64Array(PLACED_STATES);
  let kept: { caught: CaughtTable; flat: Term[]; floor: Term[] } | undefined;

  return ({ caught, deaths }, protection, firesPerYear) => {
    if (kept?.caught !== caught) {
      kept = {
        caught,
        flat: termsOf(caught, 'flat', worlds, storage.flat),
        floor: termsOf(caught, 'floor', worlds, storage.floor),
      };
    }
    // Wear takes the same share of each system's soundness in every world.
    const unworn = hoe.ownFailure.map((failure) =>
      failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0,
    );
    multiplyOut(fitted, protection, unworn, protection.doorFactor);
    const allWork = worlds.allWork(protection.errors);
    const scale = firesPerYear * deaths.meanPerHousehold;

    sumTerms(samples.flatDeaths, kept.flat, fitted, allWork, worlds.commonFactor[basis].flat, scale);
    sumTerms(samples.floorDeaths, kept.floor, fitted, allWork, worlds.commonFactor[basis].floor, scale);
    addMultiple(samples.fires.fill(0), firesPerYear, worlds.ignitionFactor);
    return samples;
  };
}

function termsOf(caught: CaughtTable, zone: Zone, worlds: Worlds, storage: Float64Array[]): Term[] {
  const sets = new Set<number>();
  worlds.circumstances.forEach(({ path, probability }, circumstance) => {
    for (let state = 0; state < STATES; state++) {
      const coefficient = caught.byCircumstance[zone][circumstance * STATES + state];
      if (Math.abs(coefficient) < ROUNDING_NOISE) continue;
      // Only sprinklers differ by place, so the other sets share one term.
      const set = state & STATE_BIT.sprinklers ? placeOffset(path) + state : state;
      if (!sets.has(set)) storage[set].fill(0);
      sets.add(set);
      addMultiple(storage[set], coefficient, probability);
    }
  });
  for (const set of sets) if (set & STATE_BIT.doorOpen) multiply(storage[set], worlds.doorFails);
  return [...sets].map((set) => ({ set, coefficients: storage[set] }));
}

/** deaths = common x scale x sum over sets of (coefficient x chance that all are fitted x chance that all work). */
function sumTerms(
  deaths: Float64Array,
  terms: Term[],
  fitted: Float64Array,
  allWork: Float64Array[],
  common: Float64Array,
  scale: number,
): void {
  deaths.fill(0);
  for (const { set, coefficients } of terms) {
    if (fitted[set] > 0) addProduct(deaths, fitted[set], coefficients, allWork[set & (SYSTEM_SETS - 1)]);
  }
  for (let world = 0; world < deaths.length; world++)
    deaths[world] = deaths[world] > ROUNDING_NOISE ? deaths[world] * common[world] * scale : 0;
}

function addMultiple(total: Float64Array, factor: number, values: Float64Array): void {
  for (let world = 0; world < total.length; world++) total[world] += factor * values[world];
}

function addProduct(total: Float64Array, factor: number, first: Float64Array, second: Float64Array): void {
  for (let world = 0; world < total.length; world++) total[world] += factor * first[world] * second[world];
}

function multiply(values: Float64Array, factors: Float64Array): void {
  for (let world = 0; world < values.length; world++) values[world] *= factors[world];
}
