import { doubles } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { BasisName } from './bases.ts';

/** What becomes of caught households of one mean size. */
export interface DeathTable {
  /** Entry [k][i] is the chance of i + 1 or more deaths when k households are caught. */
  exceedance: number[][];
}

/** Far below the end of any curve that is reported. */
const NEGLIGIBLE = 1e-13;

export function tabulateDeaths(basis: BasisName, householdSize: number, parameters: ParameterValues): DeathTable {
  const counts = Array.from({ length: Math.ceil(parameters.most_flats_on_corridor) + 1 }, (_, caught) => caught);
  if (basis === 'design') {
    return {
      exceedance: counts.map((caught) => doubles(everyoneDies(caught * householdSize))),
    };
  }
  const oneHousehold = householdDeaths(householdSize, parameters);
  let deaths = [1];
  const exceedance = counts.map((caught) => {
    if (caught > 0) deaths = convolve(deaths, oneHousehold);
    return exceedanceOf(deaths);
  });
  return { exceedance };
}

/** A mean of 6.6 people is 7 people six times in ten, and otherwise 6. */
function everyoneDies(people: number): number[] {
  return Array.from({ length: Math.ceil(people) }, (_, fewer) => Math.min(1, people - fewer));
}

/** One person and a Poisson number more. Under one person a dwelling, some dwellings are empty. */
function householdSizes(mean: number): number[] {
  if (mean <= 1) return [1 - mean, mean];
  const sizes = [0, Math.exp(1 - mean)];
  for (let others = 1; others < mean || sizes[others] > NEGLIGIBLE; others++)
    sizes.push((sizes[others] * (mean - 1)) / others);
  return sizes;
}

/** The chances of 0, 1, 2... deaths. In some households a share of the members live or die together. */
function householdDeaths(meanSize: number, { lethality, shared_fate, together_share }: ParameterValues): number[] {
  const sizes = householdSizes(meanSize);
  const deaths = sizes.map(() => 0);
  const apart = (1 - together_share) * lethality;
  for (const [fateChance, memberDies] of [
    [1 - shared_fate, lethality],
    [shared_fate * lethality, apart + together_share],
    [shared_fate * (1 - lethality), apart],
  ]) {
    let dying = [1];
    for (const chance of sizes) {
      for (let dead = 0; dead < dying.length; dead++) deaths[dead] += fateChance * chance * dying[dead];
      dying = convolve(dying, [1 - memberDies, memberDies]);
    }
  }
  return deaths;
}

function convolve(first: number[], second: number[]): number[] {
  const total = new Array<number>(first.length + second.length - 1).fill(0);
  for (let left = 0; left < first.length; left++) {
    for (let right = 0; right < second.length; right++) total[left + right] += first[left] * second[right];
  }
  while (total.length > 1 && total[total.length - 1] < NEGLIGIBLE) total.pop();
  return total;
}

function exceedanceOf(chances: number[]): number[] {
  const exceedance = doubles(chances.slice(1));
  for (let index = exceedance.length - 2; index >= 0; index--) exceedance[index] += exceedance[index + 1];
  return exceedance;
}
