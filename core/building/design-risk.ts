import type { Verdict } from '../parameters/vocabulary.ts';
import { type RouteCurves, routeRisks, WholeCurve } from './curves.ts';
import { withoutErrors } from './decisions/drivers.ts';
import { deathsIf, routeDeaths, totalOf } from './risk.ts';
import { onDesignBasis, type Subject } from './subject.ts';

export interface DesignRisk {
  deaths: number;
  deathsWithoutHoe: number;
  verdict: Verdict;
  /** Most verdicts are settled by the ERL, so these are worked out only when asked for. */
  curves(): RouteCurves;
}

export function designRisk(expected: Subject): DesignRisk {
  const subject = onDesignBasis(expected);
  const deaths = routeDeaths(subject);
  const { judge } = subject.engine;
  const erl = totalOf(deaths) / subject.plan.building.occupants;
  const curves = (): RouteCurves => routeRisks(subject, deaths).curves;
  return {
    verdict: judge(erl, []) === 'intolerable' ? 'intolerable' : judge(erl, new WholeCurve(curves())),
    deaths: totalOf(deaths),
    deathsWithoutHoe: deathsIf(subject, withoutErrors),
    curves,
  };
}
