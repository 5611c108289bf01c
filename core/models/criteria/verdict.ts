import { ModelError } from '../../common/errors.ts';
import type { Verdict } from '../../parameters/vocabulary.ts';
import type { CriteriaSettings } from '../../settings/criteria.ts';
import { individualLimits, societalLimits } from './limits.ts';

/**
 * The worse of the individual and societal tests. `fn[i]` is one building's yearly frequency of i + 1 or more deaths.
 * A risk exactly on a limit takes the better side. With no lower individual limit nothing is broadly acceptable;
 * with no lower societal line, that test only tells intolerable from not.
 */
export function createJudge(criteria: CriteriaSettings): (erl: number, fn: ArrayLike<number>) => Verdict {
  const individual = individualLimits(criteria);
  const societal = societalLimits(criteria);
  const upper: number[] = [];
  const lower: number[] = [];

  return (erl, fn) => {
    if (Number.isNaN(erl)) throw new ModelError('The risk to life is not a number, so it has no verdict');
    for (let deaths = upper.length + 1; deaths <= fn.length; deaths++) {
      upper.push(societal.upperAt(deaths) ?? Infinity);
      lower.push(societal.lowerAt(deaths) ?? Infinity);
    }
    if (erl > individual.upper) return 'intolerable';
    let negligible = individual.lower !== undefined && erl <= individual.lower;
    for (let index = 0; index < fn.length; index++) {
      const frequency = fn[index];
      if (Number.isNaN(frequency)) throw new ModelError('The F-N curve is not a number, so it has no verdict');
      if (frequency > upper[index]) return 'intolerable';
      if (frequency > lower[index]) negligible = false;
    }
    return negligible ? 'broadly_acceptable' : 'alarp';
  };
}
