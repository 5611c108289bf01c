import type { BasisName } from '../consequences/bases.ts';
import type { CaughtTable, Zone } from '../consequences/caught.ts';
import type { Consequences } from '../consequences/model.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import type { HoeModel } from '../likelihood/hoe.ts';
import type { Protection } from '../likelihood/protection.ts';
import { ROUNDING_NOISE, toSetCoefficients } from '../likelihood/subsets.ts';
import type { WorldSamples } from '../result.ts';
import { PLACED_STATES, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { createVectorBank, type VectorBank } from './vector-bank.ts';
import { CIRCUMSTANCE_SETS, type Worlds } from './worlds.ts';

/** A row's deaths a year in every world. The arrays are reused by the next call. */
export type Sampler = (consequences: Consequences, protection: Protection, firesPerYear: number) => WorldSamples;

/** For each set of systems, the placed sets of defences with those systems that have a coefficient. */
type Terms = number[][];

/** Errors differ from world to world, so they are left out of what a building's worlds share. */
const CERTAIN = new Float64Array(SYSTEM_SETS).fill(1);
const ALL_CIRCUMSTANCE_SETS = Array.from({ length: CIRCUMSTANCE_SETS }, (_, set) => set);

/** Where each vector, of one value for each world, lies in the bank. The last three start runs of slots. */
const SLOT = {
  deaths: 0,
  floorDeaths: 1,
  coefficients: { flat: 2, floor: 2 + PLACED_STATES },
  circumstances: 2 + 2 * PLACED_STATES,
};

/**
 * Deaths are the sum over sets of defences of: coefficient x chance that all are fitted x chance that all work.
 * Buildings that share their consequences are quickest one after another, as the coefficients are then kept.
 */
export function createSampler(worlds: Worlds, hoe: HoeModel, basis: BasisName): Sampler {
  const bank = createVectorBank(SLOT.circumstances + CIRCUMSTANCE_SETS, worlds.count);
  for (const [set, chances] of worlds.allHappen.entries()) bank.vector(SLOT.circumstances + set).set(chances);
  const fillers = {
    flat: coefficientFiller(bank, worlds, basis, 'flat'),
    floor: coefficientFiller(bank, worlds, basis, 'floor'),
  };
  const samples = { deaths: bank.vector(SLOT.deaths), floorDeaths: bank.vector(SLOT.floorDeaths) };
  const fitted = new Float64Array(PLACED_STATES);
  const unworn = new Float64Array(hoe.ownFailure.length);
  let kept: ({ caught: CaughtTable } & Record<Zone, Terms>) | undefined;

  const addZone = (total: number, first: number, terms: Terms, allWork: Float64Array[]): void => {
    for (let systems = 0; systems < SYSTEM_SETS; systems++)
      bank.addProducts(total, allWork[systems], first, terms[systems], fitted);
  };

  return ({ caught, deaths }, protection, firesPerYear) => {
    if (kept?.caught !== caught) kept = { caught, flat: fillers.flat(caught), floor: fillers.floor(caught) };
    // Wear takes the same share of each system's soundness in every world.
    for (let system = 0; system < unworn.length; system++) {
      const failure = hoe.ownFailure[system];
      unworn[system] = failure < 1 ? soundChance(failure, protection.wear) / (1 - failure) : 0;
    }
    multiplyOut(fitted, CERTAIN, protection, unworn, protection.doorFactor);
    const scale = firesPerYear * deaths.meanPerHousehold;
    for (let set = 0; set < PLACED_STATES; set++) fitted[set] *= scale;

    const allWork = worlds.allWork(protection.errors);
    samples.floorDeaths.fill(0);
    addZone(SLOT.floorDeaths, SLOT.coefficients.floor, kept.floor, allWork);
    samples.deaths.set(samples.floorDeaths);
    addZone(SLOT.deaths, SLOT.coefficients.flat, kept.flat, allWork);
    bank.dropBelow(SLOT.deaths, ROUNDING_NOISE * scale);
    return samples;
  };
}

/** Gives a function that sums each set of defences' coefficient over the circumstances, in every world. */
function coefficientFiller(
  bank: VectorBank,
  worlds: Worlds,
  basis: BasisName,
  zone: Zone,
): (caught: CaughtTable) => Terms {
  const doorShut = worlds.commonFactor[basis][zone];
  const doorOpen = doorShut.map((factor, world) => factor * worlds.doorFails[world]);
  const factors = new Float64Array(CIRCUMSTANCE_SETS);

  /** The coefficients of the sets of circumstances, for a placed set of defences. False if all are zero. */
  const gather = (values: Float64Array, placedSet: number): boolean => {
    const state = placedSet % STATES;
    factors.fill(0);
    worlds.circumstances.forEach(({ inCorridor, masks, share }, circumstance) => {
      // Only sprinklers differ by place, so the other sets have one term for both.
      const term = inCorridor && state & STATE_BIT.sprinklers ? STATES + state : state;
      if (term !== placedSet) return;
      for (const mask of masks) factors[mask] += share * values[circumstance * STATES + state];
    });
    toSetCoefficients(factors, CIRCUMSTANCE_SETS);
    for (const set of ALL_CIRCUMSTANCE_SETS) if (Math.abs(factors[set]) < ROUNDING_NOISE) factors[set] = 0;
    return factors.some((factor) => factor !== 0);
  };

  return (caught) => {
    const terms: Terms = Array.from({ length: SYSTEM_SETS }, () => []);
    for (let set = 0; set < PLACED_STATES; set++) {
      if (!gather(caught.byCircumstance[zone], set)) continue;
      const slot = SLOT.coefficients[zone] + set;
      bank.vector(slot).fill(0);
      bank.addProducts(
        slot,
        set & STATE_BIT.doorOpen ? doorOpen : doorShut,
        SLOT.circumstances,
        ALL_CIRCUMSTANCE_SETS,
        factors,
      );
      terms[set % SYSTEM_SETS].push(set);
    }
    return terms;
  };
}
