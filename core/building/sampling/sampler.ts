import type { BasisName } from '../consequences/bases.ts';
import type { CaughtTable, Zone } from '../consequences/caught.ts';
import type { Consequences } from '../consequences/model.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import type { HoeModel } from '../likelihood/hoe.ts';
import type { Protection } from '../likelihood/protection.ts';
import { ROUNDING_NOISE } from '../likelihood/subsets.ts';
import type { WorldSamples } from '../result.ts';
import { PLACED_STATES, placeOffset, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { createVectorBank, type Multiple, type VectorBank } from './vector-bank.ts';
import type { Worlds } from './worlds.ts';

/** A row's deaths a year in every world. The arrays are reused by the next call. */
export type Sampler = (consequences: Consequences, protection: Protection, firesPerYear: number) => WorldSamples;

/** For each set of systems, the sets of defences with those systems that have a coefficient in a zone. */
type Terms = Record<Zone, number[][]>;

const ZONES = ['flat', 'floor'] as const;
/** Errors differ from world to world, so they are left out of what a building's worlds share. */
const CERTAIN = new Float64Array(SYSTEM_SETS).fill(1);

/** Where each vector, of one value for each world, lies in the bank. The last three start runs of slots. */
const SLOT = {
  deaths: { flat: 0, floor: 1 },
  coefficients: { flat: 2, floor: 2 + PLACED_STATES },
  circumstances: 2 + 2 * PLACED_STATES,
};

/**
 * Deaths are the sum over sets of defences of: coefficient x chance that all are fitted x chance that all work.
 * Buildings that share their consequences are quickest one after another, as the coefficients are then kept.
 */
export function createSampler(worlds: Worlds, hoe: HoeModel, basis: BasisName): Sampler {
  const bank = createVectorBank(SLOT.circumstances + worlds.circumstances.length, worlds.count);
  for (const [index, { probability }] of worlds.circumstances.entries())
    bank.vector(SLOT.circumstances + index).set(probability);
  const deathsIn = { flat: bank.vector(SLOT.deaths.flat), floor: bank.vector(SLOT.deaths.floor) };
  const samples = { flatDeaths: deathsIn.flat, floorDeaths: deathsIn.floor };
  const fitted = new Float64Array(PLACED_STATES);
  const unworn = new Float64Array(hoe.ownFailure.length);
  let kept: { caught: CaughtTable; terms: Terms } | undefined;

  return ({ caught, deaths }, protection, firesPerYear) => {
    if (kept?.caught !== caught) {
      const termsIn = (zone: Zone): number[][] => fillCoefficients(bank, caught, zone, worlds);
      kept = { caught, terms: { flat: termsIn('flat'), floor: termsIn('floor') } };
    }
    // Wear takes the same share of each system's soundness in every world.
    for (const [system, failure] of hoe.ownFailure.entries()) {
      unworn[system] = failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0;
    }
    multiplyOut(fitted, CERTAIN, protection, unworn, protection.doorFactor);
    const allWork = worlds.allWork(protection.errors);

    for (const zone of ZONES) deathsIn[zone].fill(0);
    for (let systems = 0; systems < SYSTEM_SETS; systems++) {
      for (const zone of ZONES) {
        const multiples: Multiple[] = [];
        for (const set of kept.terms[zone][systems]) {
          if (fitted[set] > 0) multiples.push({ factor: fitted[set], slot: SLOT.coefficients[zone] + set });
        }
        bank.addProducts(SLOT.deaths[zone], allWork[systems], multiples);
      }
    }
    for (const zone of ZONES)
      scale(deathsIn[zone], worlds.commonFactor[basis][zone], firesPerYear * deaths.meanPerHousehold);
    return samples;
  };
}

/** Sums each set's coefficient over the circumstances, in every world. */
function fillCoefficients(bank: VectorBank, caught: CaughtTable, zone: Zone, worlds: Worlds): number[][] {
  const bySet = new Map<number, Multiple[]>();
  worlds.circumstances.forEach(({ path }, circumstance) => {
    for (let state = 0; state < STATES; state++) {
      const factor = caught.byCircumstance[zone][circumstance * STATES + state];
      if (Math.abs(factor) < ROUNDING_NOISE) continue;
      // Only sprinklers differ by place, so the other sets share one term.
      const set = state & STATE_BIT.sprinklers ? placeOffset(path) + state : state;
      const multiple = { factor, slot: SLOT.circumstances + circumstance };
      if (!bySet.get(set)?.push(multiple)) bySet.set(set, [multiple]);
    }
  });

  const terms = Array.from({ length: SYSTEM_SETS }, (): number[] => []);
  for (const [set, multiples] of bySet) {
    const slot = SLOT.coefficients[zone] + set;
    bank.vector(slot).fill(0);
    bank.addProducts(slot, set & STATE_BIT.doorOpen ? worlds.doorFails : worlds.ones, multiples);
    terms[set % SYSTEM_SETS].push(set);
  }
  return terms;
}

function scale(values: Float64Array, factors: Float64Array, factor: number): void {
  for (let world = 0; world < values.length; world++) {
    values[world] = values[world] > ROUNDING_NOISE ? values[world] * factors[world] * factor : 0;
  }
}
