import type { MeasureName } from '../../parameters/vocabulary.ts';
import { copyProtection, type Protection } from '../likelihood/protection.ts';
import type { MeasurePackage, MeasureResult } from '../result.ts';
import { deathsPerYear } from '../risk.ts';
import type { Subject } from '../subject.ts';
import { firesLeft, IN_TURN, LEAST_GAIN } from './measures.ts';

/** The combinations double with each measure, so only so many of the best are combined. */
const MOST_COMBINED = 9;

type Priced = Pick<(typeof IN_TURN)[number], 'measure' | 'protect'> & { cost: number };

/** A combination, as a mask over the priced measures. */
interface Combination {
  mask: number;
  cost: number;
  averted: number;
}

/** For each priced measure, the protection of the combinations that end with it. Every row reuses them. */
const trials: Protection[] = [];

/** Tries every combination of the priced measures on known weaknesses, and keeps those that some price of a life would choose. */
export function efficientPackages(subject: Subject, deaths: number, helpful: MeasureResult[]): MeasurePackage[] {
  const priced = pricedAmong(helpful);
  return upperHull(combinationsOf(priced, subject, deaths), deaths * LEAST_GAIN).map(({ mask, cost, averted }) => {
    const measures: MeasureName[] = [];
    for (let index = 0; index < priced.length; index++) if ((mask >> index) & 1) measures.push(priced[index].measure);
    return { measures, cost, deaths_averted_per_year: averted };
  });
}

/** In the order of MEASURE_NAMES. The helpful ones start with those that are wanted. */
function pricedAmong(helpful: MeasureResult[]): Priced[] {
  const priced: Priced[] = [];
  for (const { measure, protect } of IN_TURN) {
    for (let rank = 0; rank < helpful.length && rank < MOST_COMBINED; rank++) {
      const { measure: name, cost, unconfirmed } = helpful[rank];
      if (cost === undefined || unconfirmed !== undefined) break;
      if (name === measure) priced.push({ measure, protect, cost });
    }
  }
  return priced;
}

function combinationsOf(priced: Priced[], subject: Subject, deaths: number): Combination[] {
  const bitOf = (name: MeasureName): number => {
    const index = priced.findIndex(({ measure }) => measure === name);
    return index < 0 ? 0 : 1 << index;
  };
  const repairs = bitOf('electrical_repairs');
  const afdd = bitOf('afdd');
  const combinations: Combination[] = [];
  const add = (from: number, mask: number, cost: number, protection: Protection, deathsLeft: number): void => {
    const averted = deaths - deathsLeft * firesLeft(subject, (mask & repairs) !== 0, (mask & afdd) !== 0);
    combinations.push({ mask, cost, averted });
    for (let index = from; index < priced.length; index++) {
      const { protect, cost: price } = priced[index];
      const next = protect ? trials[index] : protection;
      if (protect) {
        copyProtection(protection, next);
        protect(next, subject);
      }
      add(index + 1, mask | (1 << index), cost + price, next, protect ? deathsPerYear(subject, next) : deathsLeft);
    }
  };
  while (trials.length < priced.length) trials.push({ ...subject.protection });
  add(0, 0, 0, subject.protection, deaths);
  return combinations;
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
      if (slope <= bestSlope) continue;
      best = next;
      bestSlope = slope;
    }
    if (best === undefined) return hull;
    hull.push(best);
    at = best;
  }
}
