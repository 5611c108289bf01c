// The works that surveys are likely to find: each unconfirmed measure's cost and gain, times the chance of needing it.
import type { ResultColumns } from '../../building/result.ts';
import { clamp } from '../../common/numbers.ts';
import { rounded } from '../../common/rounding.ts';
import { type ExactSums, MONEY_UNIT } from '../totals/exact-sums.ts';

const BINS_PER_DOUBLING = 8;
const BINS = 64 * BINS_PER_DOUBLING;

/** By deaths averted for the money, the best first. */
function binOf(deathsForMoney: number): number {
  return clamp(Math.floor(-BINS_PER_DOUBLING * Math.log2(deathsForMoney)), 0, BINS);
}

export function addProspects(sums: ExactSums, { measures, questions }: ResultColumns): void {
  for (const { unconfirmed, cost, deaths_averted_per_year } of measures) {
    if (cost === undefined || unconfirmed === undefined || !questions.includes(unconfirmed)) continue;
    const bin = binOf(deaths_averted_per_year / cost);
    sums.add(2 * bin, cost / MONEY_UNIT);
    sums.add(2 * bin + 1, deaths_averted_per_year);
  }
}

/** Those that would avert at least so many deaths a year for each unit of money. */
export function prospectsFrom(
  sums: ExactSums,
  leastDeathsForMoney: number,
): { cost: number; deaths_averted_per_year: number } {
  let [cost, averted] = [0, 0];
  for (let bin = binOf(leastDeathsForMoney); bin >= 0; bin--) {
    cost += sums.value(2 * bin) * MONEY_UNIT;
    averted += sums.value(2 * bin + 1);
  }
  return { cost: rounded(cost), deaths_averted_per_year: rounded(averted) };
}
