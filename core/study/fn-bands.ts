import type { BasisName } from '../building/consequences/bases.ts';
import { toSetCoefficients } from '../building/likelihood/subsets.ts';
import { STATES } from '../building/scenarios.ts';
import { BAND, percentiles } from '../methods/uncertainty/percentiles.ts';
import { type Design, fnOf } from './design.ts';
import type { Outcome } from './outcomes.ts';

export interface FnBandPoint {
  n: number;
  /** The yearly frequency of n or more deaths, in one building. */
  f: number;
  f_p05: number;
  f_p95: number;
}

/**
 * F(N) is a sum of probability x outcome over the scenarios, as deaths a year are. So the sampler gives it in every
 * world, once each scenario's chance of N or more deaths stands in for its households caught.
 */
export function fnBands(design: Design, outcomes: Outcome[], basis: BasisName): FnBandPoint[] {
  const { caught, deaths } = design.consequences[basis];
  const fires = design.firesPerYear / design.building.buildings;
  return fnOf(design, basis).map((f, more) => {
    const floor = Float64Array.from(outcomes, ({ exceedance }) => exceedance[basis].floor[more] ?? 0);
    const flat = floor.map((beyondFlat, index) => (outcomes[index].exceedance[basis].all[more] ?? 0) - beyondFlat);
    const byCircumstance = { flat: toSetCoefficients(flat, STATES), floor: toSetCoefficients(floor, STATES) };
    const exceeding = { caught: { ...caught, byCircumstance }, deaths: { ...deaths, meanPerHousehold: 1 } };
    const frequencies = design.samplers[basis](exceeding, design.protection, fires).deaths;
    const [f_p05, f_p95] = percentiles(frequencies, BAND);
    return { n: more + 1, f, f_p05, f_p95 };
  });
}
