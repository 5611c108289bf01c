// Published limits of tolerable risk. All are taken second-hand: check the current text of the one that binds you.

/** F = k N^-a, where F is the yearly frequency of N or more deaths in one building. */
export interface PowerLaw {
  k: number;
  a: number;
  from_deaths?: number;
  to_deaths?: number;
}

interface Criterion {
  label: string;
  source: string;
}

interface IndividualCriterion extends Criterion {
  upper_per_year: number;
  lower_per_year: number;
}

export interface SocietalCriterion extends Criterion {
  upper: PowerLaw;
  lower?: PowerLaw;
  /** The limit that replaces both lines past their `to_deaths`. */
  beyond_per_year?: number;
}

export const INDIVIDUAL_CRITERIA = {
  pd7974: {
    label: 'PD 7974-7:2019',
    upper_per_year: 1e-4,
    lower_per_year: 1e-6,
    source: 'BSI PD 7974-7:2019, as quoted by Tan 2021, chapter 4',
  },
  abcb: {
    label: 'ABCB draft',
    upper_per_year: 5e-4,
    lower_per_year: 5e-6,
    source: 'ABCB draft Tolerable Risk Handbook, residential classes, as quoted by Tan 2021, chapter 4',
  },
} satisfies Record<string, IndividualCriterion>;

export const SOCIETAL_CRITERIA = {
  uk_hse_disasters: {
    label: 'UK HSE, from 10 deaths',
    upper: { k: 1e-2, a: 1, from_deaths: 10 },
    lower: { k: 1e-4, a: 1, from_deaths: 10 },
    source:
      'As uk_hse, and assumed to start at 10 deaths: below that the line only counts heads, and the individual test holds',
  },
  uk_hse: {
    label: 'UK HSE',
    upper: { k: 1e-2, a: 1 },
    lower: { k: 1e-4, a: 1 },
    source:
      'HSE, Reducing Risks, Protecting People (2001): 2e-4 a year at 50 deaths. The slope is a convention, and the lower line is assumed',
  },
  hong_kong: {
    label: 'Hong Kong',
    upper: { k: 1e-3, a: 1, to_deaths: 1000 },
    lower: { k: 1e-5, a: 1, to_deaths: 1000 },
    beyond_per_year: 1e-9,
    source: 'Hong Kong Planning Standards and Guidelines, chapter 12: at 1,000 deaths a cut-off drops to 1e-9 a year',
  },
  netherlands: {
    label: 'Netherlands',
    upper: { k: 1e-3, a: 2, from_deaths: 10 },
    source: 'The Dutch orientation value for group risk around hazardous establishments',
  },
} satisfies Record<string, SocietalCriterion>;

/** Criteria whose slope is known to us but whose anchor point is not: the user gives it. */
export const SOCIETAL_SLOPES = {
  abcb: { label: 'ABCB draft', a: 1.5, source: 'ABCB draft Tolerable Risk Handbook, as quoted by Tan 2021' },
  pd7974: { label: 'PD 7974-7:2019', a: 1, source: 'BSI PD 7974-7:2019, as quoted by Tan 2021' },
} satisfies Record<string, Criterion & { a: number }>;

/** Assumed: a curve fitted to accidents is today's average, and the limits lie a factor of ten either side of it. */
export const FITTED_LIMIT_FACTORS = { upper: 10, lower: 0.1 };
