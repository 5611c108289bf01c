import { INDIVIDUAL_CRITERIA, SOCIETAL_CRITERIA, SOCIETAL_SLOPES } from '../../parameters/criteria.ts';
import type { CriteriaSettings } from '../../settings/criteria.ts';
import { type LimitLine, limitAt } from '../../settings/limit-lines.ts';

const OWN_LABEL = 'Own criterion';

/** Limits on one person's yearly chance of death. */
interface IndividualLimits {
  label: string;
  upper: number;
  lower: number | undefined;
}

/** Limits on one building's yearly frequency of so many deaths or more. Undefined where the criterion sets none. */
export interface SocietalLimits {
  label: string;
  upperAt(deaths: number): number | undefined;
  lowerAt(deaths: number): number | undefined;
}

interface SocietalLines {
  label?: string;
  upper: LimitLine;
  lower?: LimitLine;
  beyond_per_year?: number;
}

export function individualLimits({ individual }: CriteriaSettings): IndividualLimits {
  const chosen = typeof individual === 'string' ? INDIVIDUAL_CRITERIA[individual] : individual;
  return { label: chosen.label ?? OWN_LABEL, upper: chosen.upper_per_year, lower: chosen.lower_per_year };
}

function linesOf(societal: CriteriaSettings['societal']): SocietalLines {
  if (typeof societal === 'string') return SOCIETAL_CRITERIA[societal];
  if (!('slope_of' in societal)) return societal;
  const { label, a } = SOCIETAL_SLOPES[societal.slope_of];
  const through = (frequency: number): LimitLine => ({ k: frequency * societal.at_deaths ** a, a });
  return {
    label: `${label} slope, own anchor`,
    upper: through(societal.upper_per_year),
    lower: societal.lower_per_year === undefined ? undefined : through(societal.lower_per_year),
  };
}

export function societalLimits({ societal }: CriteriaSettings): SocietalLimits {
  const { label = OWN_LABEL, upper, lower, beyond_per_year } = linesOf(societal);
  const lastDeaths = ('k' in upper && upper.to_deaths) || Infinity;
  const read = (line: LimitLine, deaths: number): number | undefined =>
    limitAt(line, deaths) ?? (deaths > lastDeaths ? beyond_per_year : undefined);
  return { label, upperAt: (deaths) => read(upper, deaths), lowerAt: (deaths) => lower && read(lower, deaths) };
}
