import { MEASURE_NAMES } from '../../parameters/vocabulary.ts';
import type { Protection } from '../likelihood/protection.ts';
import type { MeasurePackage, MeasureResult } from '../result.ts';
import { deathsPerYear } from '../risk.ts';
import type { Subject } from '../subject.ts';
import { firesLeft, LEAST_GAIN, protectedBy } from './measures.ts';

/** The combinations double with each measure, so only so many of the best are combined. */
const MOST_COMBINED = 9;

/** A combination, as a mask over the priced measures. */
interface Combination {
  mask: number;
  cost: number;
  averted: number;
}

/** Tries every combination of the priced measures on known weaknesses, and keeps those that some price of a life would choose. */
export function efficientPackages(subject: Subject, deaths: number, helpful: MeasureResult[]): MeasurePackage[] {
  const priced = helpful
    .filter(({ cost, unconfirmed }) => cost !== undefined && unconfirmed === undefined)
    .slice(0, MOST_COMBINED)
    .sort((first, second) => MEASURE_NAMES.indexOf(first.measure) - MEASURE_NAMES.indexOf(second.measure));
  const bitOf = (name: MeasureResult['measure']): number => {
    const index = priced.findIndex(({ measure }) => measure === name);
    return index < 0 ? 0 : 1 << index;
  };
  const [repairs, afdd] = [bitOf('electrical_repairs'), bitOf('afdd')];

  const combinations: Combination[] = [];
  const add = (from: number, mask: number, cost: number, protection: Protection, deathsLeft: number): void => {
    combinations.push({
      mask,
      cost,
      averted: deaths - deathsLeft * firesLeft(subject, (mask & repairs) !== 0, (mask & afdd) !== 0),
    });
    for (let index = from; index < priced.length; index++) {
      const next = protectedBy(priced[index].measure, protection, subject);
      add(
        index + 1,
        mask | (1 << index),
        cost + (priced[index].cost ?? 0),
        next ?? protection,
        next ? deathsPerYear(subject, next) : deathsLeft,
      );
    }
  };
  add(0, 0, 0, subject.protection, deaths);

  return upperHull(combinations, deaths * LEAST_GAIN).map(({ mask, cost, averted }) => ({
    measures: priced.filter((_, index) => (mask >> index) & 1).map(({ measure }) => measure),
    cost,
    deaths_averted_per_year: averted,
  }));
}

/** From doing nothing, steps to whichever combination averts most for its extra cost, until none averts more. */
function upperHull(combinations: Combination[], leastGain: number): Combination[] {
  const hull: Combination[] = [];
  for (let at = combinations[0]; ; ) {
    let best: Combination | undefined;
    let bestSlope = 0;
    for (const next of combinations) {
      if (next.cost <= at.cost || next.averted <= at.averted + leastGain) continue;
      const slope = (next.averted - at.averted) / (next.cost - at.cost);
      if (slope > bestSlope) [best, bestSlope] = [next, slope];
    }
    if (best === undefined) return hull;
    hull.push(best);
    at = best;
  }
}
