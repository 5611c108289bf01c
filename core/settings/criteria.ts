import { z } from 'zod';
import { INDIVIDUAL_CRITERIA, SOCIETAL_CRITERIA, SOCIETAL_SLOPES } from '../parameters/criteria.ts';
import { firstCrossing } from './limit-lines.ts';

const MAX_DEATHS = 100_000;
const MAX_POINTS = 1000;

const label = z.string().min(1).max(100).optional();
const frequency = z.number().positive().max(1);
const deaths = z.int().min(1).max(MAX_DEATHS);

function nameIn<Table extends object>(table: Table): z.ZodEnum<{ [Name in keyof Table & string]: Name }> {
  return z.enum(Object.keys(table) as (keyof Table & string)[]);
}

/** Words a value that fits none of a union's forms: by the faults of the nearest form, or else by `forms`. */
function nearestForm(forms: string): { error: z.core.$ZodErrorMap } {
  return {
    error: (issue) => {
      if (issue.code !== 'invalid_union') return undefined;
      const strangers = (faults: z.core.$ZodIssue[]): number =>
        faults.flatMap((fault) => (fault.code === 'unrecognized_keys' ? fault.keys : [])).length;
      const [nearest] = issue.errors
        .filter((faults) => faults.some(({ path, code }) => path.length > 0 || !code.startsWith('invalid_')))
        .sort((first, second) => strangers(first) - strangers(second));
      return nearest?.map(({ path, message }) => [...path, message].join(': ')).join('; ') ?? `give ${forms}`;
    },
  };
}

const levels = { upper_per_year: frequency, lower_per_year: frequency.optional() };
const LEVELS_CROSS = 'lower_per_year must not be above upper_per_year';

function levelsInOrder(given: { upper_per_year: number; lower_per_year?: number }): boolean {
  return (given.lower_per_year ?? 0) <= given.upper_per_year;
}

const powerLaw = z
  .strictObject({
    k: frequency,
    a: z.number().min(0, 'a is 0 or more: F = k N^-a already holds the minus sign').max(10),
    from_deaths: deaths.optional(),
    to_deaths: deaths.optional(),
  })
  .refine((law) => (law.from_deaths ?? 1) <= (law.to_deaths ?? MAX_DEATHS), 'from_deaths must not be above to_deaths');

const pointTable = z.strictObject({
  points: z
    .array(z.strictObject({ deaths, frequency_per_year: frequency }))
    .min(1)
    .max(MAX_POINTS)
    .refine(
      (points) =>
        points
          .slice(1)
          .every(
            (point, index) =>
              point.deaths > points[index].deaths && point.frequency_per_year <= points[index].frequency_per_year,
          ),
      'from each point to the next, deaths must rise and the frequency must not',
    ),
});

const line = z.union([powerLaw, pointTable], nearestForm('k and a, or points'));

const ownLines = z.strictObject({ label, upper: line, lower: line.optional() }).superRefine(
  ({ upper, lower }, context) => {
    const crossing = lower && firstCrossing(upper, lower, MAX_DEATHS);
    if (crossing) context.addIssue(`the lower line is above the upper one at ${crossing} deaths`);
  },
  { when: ({ issues }) => issues.length === 0 },
);

const anchoredSlope = z
  .strictObject({ slope_of: nameIn(SOCIETAL_SLOPES), at_deaths: deaths, ...levels })
  .refine(levelsInOrder, LEVELS_CROSS);

export const criteriaSettings = z.strictObject({
  individual: z
    .union(
      [nameIn(INDIVIDUAL_CRITERIA), z.strictObject({ label, ...levels }).refine(levelsInOrder, LEVELS_CROSS)],
      nearestForm(`${Object.keys(INDIVIDUAL_CRITERIA).join(', ')}, or your own upper_per_year and lower_per_year`),
    )
    .default('pd7974'),
  societal: z
    .union(
      [nameIn(SOCIETAL_CRITERIA), ownLines, anchoredSlope],
      nearestForm(
        `${Object.keys(SOCIETAL_CRITERIA).join(', ')}, or your own upper and lower lines. ` +
          `${Object.keys(SOCIETAL_SLOPES).join(' and ')} need your anchor point: slope_of, at_deaths and upper_per_year`,
      ),
    )
    .default('uk_hse_disasters'),
});

export type CriteriaSettings = z.output<typeof criteriaSettings>;
