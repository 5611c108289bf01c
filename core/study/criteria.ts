import type { BasisName } from '../building/consequences/bases.ts';
import { WholeCurve } from '../building/curves.ts';
import { bandsOf } from '../building/sampling/bands.ts';
import { individualLimits, societalLimits } from '../models/criteria/limits.ts';
import { createJudge, type FnCurve } from '../models/criteria/verdict.ts';
import { INDIVIDUAL_CRITERIA, SOCIETAL_CRITERIA } from '../parameters/criteria.ts';
import type { Verdict } from '../parameters/vocabulary.ts';
import type { CriteriaSettings } from '../settings/criteria.ts';
import { curvesOf, type Design } from './design.ts';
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

/** The ERL and the F-N curve at their point values, and at their 95% bounds. */
type Risks = Record<keyof Verdicts, { erl: number; fn: FnCurve }>;

function risksOn(basis: BasisName, design: Design, { erl, erl_p95, fn }: Uncertainty): Risks {
  // On the expected basis the upper curve is the one that judges the same row in a register.
  const high =
    basis === 'design'
      ? fn.map(({ f_p95 }) => f_p95)
      : new WholeCurve(curvesOf(design, basis), bandsOf(design.engine).high);
  return { verdict: { erl, fn: fn.map(({ f }) => f) }, verdict_p95: { erl: erl_p95, fn: high } };
}

function verdictsOf(test: keyof CriteriaSettings, criteria: CriteriaSettings, risks: Risks): Verdicts {
  const judge = createJudge(test === 'individual' ? criteria : { ...criteria, ...NO_INDIVIDUAL_TEST });
  const alone = ({ erl, fn }: Risks['verdict']): Verdict => (test === 'individual' ? judge(erl, []) : judge(0, fn));
  return { verdict: alone(risks.verdict), verdict_p95: alone(risks.verdict_p95) };
}

/** Under each listed criterion, and the user's own. */
export function criteriaResults(design: Design, uncertainty: ByBasis<Uncertainty>): CriterionResult[] {
  const chosen = design.engine.settings.criteria;
  const risks = onBothBases((basis) => risksOn(basis, design, uncertainty[basis]));
  return (['individual', 'societal'] as const).flatMap((test) =>
    [...new Set([...LISTED[test], chosen[test]])].map((criterion) => {
      const criteria = { ...chosen, [test]: criterion } as CriteriaSettings;
      return {
        test,
        criterion: typeof criterion === 'string' ? criterion : 'own',
        label: (test === 'individual' ? individualLimits : societalLimits)(criteria).label,
        chosen: criterion === chosen[test],
        ...onBothBases((basis) => verdictsOf(test, criteria, risks[basis])),
      };
    }),
  );
}
