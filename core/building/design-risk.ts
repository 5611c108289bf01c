import { type RouteCurves, routeRisks } from './curves.ts';
import { NO_ERRORS } from './likelihood/protection.ts';
import { deathsPerYear, routeDeaths, totalOf } from './risk.ts';
import { onDesignBasis, type Subject } from './subject.ts';

export interface DesignRisk {
  deaths: number;
  deathsWithoutHoe: number;
  curves: RouteCurves;
}

export function designRisk(expected: Subject): DesignRisk {
  const subject = onDesignBasis(expected);
  const deaths = routeDeaths(subject);
  return {
    deaths: totalOf(deaths),
    deathsWithoutHoe: deathsPerYear(subject, { ...subject.protection, errors: NO_ERRORS }),
    curves: routeRisks(subject, deaths).curves,
  };
}
