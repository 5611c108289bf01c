import { individualLimits, societalLimits } from '../models/criteria/limits.ts';
import { createJudge } from '../models/criteria/verdict.ts';
import { INDIVIDUAL_CRITERIA, SOCIETAL_CRITERIA } from '../parameters/criteria.ts';
import type { Verdict } from '../parameters/vocabulary.ts';
import type { CriteriaSettings } from '../settings/criteria.ts';
import type { Uncertainty } from './uncertainty.ts';
import { type ByBasis, onBothBases } from './vocabulary.ts';

interface Verdicts {
  verdict: Verdict;
  verdict_p95: Verdict;
}

/** One test alone. The building's verdict is the worse of the two chosen ones. */
export interface CriterionResult extends ByBasis<Verdicts> {
  test: keyof CriteriaSettings;
  criterion: string;
  label: string;
  chosen: boolean;
}

const LISTED = { individual: Object.keys(INDIVIDUAL_CRITERIA), societal: Object.keys(SOCIETAL_CRITERIA) };
/** Any criterion with a lower limit finds no risk broadly acceptable, which leaves the societal test to decide. */
const NO_INDIVIDUAL_TEST = { individual: 'pd7974' } as const;

/** At the 95% bound the F-N curve is scaled with the ERL, as it is in a portfolio. */
function verdictsOf(
  test: keyof CriteriaSettings,
  criteria: CriteriaSettings,
  { erl, erl_p95, fn }: Uncertainty,
): Verdicts {
  const scaled = (factor: number): Verdict =>
    test === 'individual'
      ? createJudge(criteria)(erl * factor, [])
      : createJudge({ ...criteria, ...NO_INDIVIDUAL_TEST })(
          0,
          fn.map(({ f }) => f * factor),
        );
  return { verdict: scaled(1), verdict_p95: scaled(erl > 0 ? erl_p95 / erl : 1) };
}

/** Under each listed criterion, and the user's own. */
export function criteriaResults(chosen: CriteriaSettings, uncertainty: ByBasis<Uncertainty>): CriterionResult[] {
  return (['individual', 'societal'] as const).flatMap((test) =>
    [...new Set([...LISTED[test], chosen[test]])].map((criterion) => {
      const criteria = { ...chosen, [test]: criterion } as CriteriaSettings;
      return {
        test,
        criterion: typeof criterion === 'string' ? criterion : 'own',
        label: (test === 'individual' ? individualLimits : societalLimits)(criteria).label,
        chosen: criterion === chosen[test],
        ...onBothBases((basis) => verdictsOf(test, criteria, uncertainty[basis])),
      };
    }),
  );
}
