import type { BasisName } from '../consequences/bases.ts';
import type { CaughtTable, Zone } from '../consequences/caught.ts';
import type { Consequences } from '../consequences/model.ts';
import { multiplyOut, soundChance } from '../likelihood/chances.ts';
import type { HoeModel } from '../likelihood/hoe.ts';
import type { Protection } from '../likelihood/protection.ts';
import { ROUNDING_NOISE } from '../likelihood/subsets.ts';
import type { WorldSamples } from '../result.ts';
import { PLACED_STATES, placeOffset, STATE_BIT, STATES, SYSTEM_SETS } from '../scenarios.ts';
import { type Product, sumProducts } from './products.ts';
import type { Worlds } from './worlds.ts';

/** A row's fires and deaths a year in every world. The arrays are reused by the next call. */
export type Sampler = (consequences: Consequences, protection: Protection, firesPerYear: number) => WorldSamples;

/** One set of defences' coefficient in each world. */
interface Term {
  set: number;
  coefficients: Float64Array;
}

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

    for (const zone of ['flat', 'floor'] as const) {
      // The sum over sets of: coefficient x chance that all are fitted x chance that all work.
      const products: Product[] = [];
      for (const { set, coefficients } of kept[zone]) {
        if (fitted[set] > 0)
          products.push({ factor: fitted[set], first: coefficients, second: allWork[set & (SYSTEM_SETS - 1)] });
      }
      const households = sumProducts(zone === 'flat' ? samples.flatDeaths : samples.floorDeaths, products);
      scaleInto(households, households, worlds.commonFactor[basis][zone], scale);
    }
    scaleInto(samples.fires, worlds.ones, worlds.ignitionFactor, firesPerYear);
    return samples;
  };
}

function termsOf(caught: CaughtTable, zone: Zone, worlds: Worlds, storage: Float64Array[]): Term[] {
  const bySet = new Map<number, Product[]>();
  worlds.circumstances.forEach(({ path, probability }, circumstance) => {
    for (let state = 0; state < STATES; state++) {
      const factor = caught.byCircumstance[zone][circumstance * STATES + state];
      if (Math.abs(factor) < ROUNDING_NOISE) continue;
      // Only sprinklers differ by place, so the other sets share one term.
      const set = state & STATE_BIT.sprinklers ? placeOffset(path) + state : state;
      const product = {
        factor,
        first: probability,
        second: state & STATE_BIT.doorOpen ? worlds.doorFails : worlds.ones,
      };
      if (!bySet.get(set)?.push(product)) bySet.set(set, [product]);
    }
  });
  return [...bySet].map(([set, products]) => ({ set, coefficients: sumProducts(storage[set], products) }));
}

function scaleInto(result: Float64Array, values: Float64Array, factors: Float64Array, scale: number): void {
  for (let world = 0; world < result.length; world++) {
    result[world] = values[world] > ROUNDING_NOISE ? values[world] * factors[world] * scale : 0;
  }
}
