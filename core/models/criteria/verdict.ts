import { ModelError } from '../../common/errors.ts';
import type { Verdict } from '../../parameters/vocabulary.ts';
import type { CriteriaSettings } from '../../settings/criteria.ts';
import { individualLimits, societalLimits } from './limits.ts';

/** Entry i is one building's yearly frequency of i + 1 or more deaths, and is never above the one before. */
export type FnCurve = Pick<number[], 'length' | 'at'>;

export interface Judge {
  (erl: number, fn: FnCurve): Verdict;
  /** A quick first test, from one building's deaths a year alone. */
  couldBeIntolerable(erl: number, deathsPerYear: number): boolean;
}

/** No curve is longer. */
const MOST_DEATHS = 10_000;

/** Tests whether a curve is anywhere above a line. It reads few points, as a low one clears the line far ahead. */
function lineTest(limitAt: (deaths: number) => number | undefined): (fn: FnCurve) => boolean {
  const limits: number[] = [];
  /** The lowest limit up to each entry. */
  const lowest: number[] = [];
  return (fn) => {
    while (limits.length < fn.length) {
      limits.push(limitAt(limits.length + 1) ?? Infinity);
      lowest.push(Math.min(lowest.at(-1) ?? Infinity, limits[limits.length - 1]));
    }
    for (let index = 0; index < fn.length; ) {
      const frequency = fn.at(index) as number;
      if (Number.isNaN(frequency)) throw new ModelError('The F-N curve is not a number, so it has no verdict');
      if (frequency > limits[index]) return true;
      // On to the first limit that is under this frequency.
      let end = fn.length;
      for (index++; index < end; ) {
        const middle = (index + end) >> 1;
        if (lowest[middle] < frequency) end = middle;
        else index = middle + 1;
      }
    }
    return false;
  };
}

/**
 * The worse of the individual and societal tests. A risk exactly on a limit takes the better side. With no lower
 * individual limit nothing is broadly acceptable; with no lower societal line, that test only tells intolerable from not.
 */
export function createJudge(criteria: CriteriaSettings): Judge {
  const individual = individualLimits(criteria);
  const { upperAt, lowerAt } = societalLimits(criteria);
  const [aboveUpper, aboveLower] = [lineTest(upperAt), lineTest(lowerAt)];

  const judge = (erl: number, fn: FnCurve): Verdict => {
    if (Number.isNaN(erl + (fn.length > 0 ? (fn.at(fn.length - 1) as number) : 0)))
      throw new ModelError('The risk to life is not a number, so it has no verdict');
    if (erl > individual.upper || aboveUpper(fn)) return 'intolerable';
    return individual.lower !== undefined && erl <= individual.lower && !aboveLower(fn)
      ? 'broadly_acceptable'
      : 'alarp';
  };

  // F(N) is never more than deaths a year over N (Markov's inequality).
  let surelyTolerable: number | undefined;
  const couldBeIntolerable = (erl: number, deathsPerYear: number): boolean => {
    surelyTolerable ??= Math.min(
      ...Array.from({ length: MOST_DEATHS }, (_, fewer) => (fewer + 1) * (upperAt(fewer + 1) ?? Infinity)),
    );
    return erl > individual.upper || deathsPerYear > surelyTolerable;
  };
  return Object.assign(judge, { couldBeIntolerable });
}
