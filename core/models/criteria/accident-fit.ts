import { z } from 'zod';
import { InputError } from '../../common/errors.ts';
import { formatNumber, significant, sum } from '../../common/numbers.ts';
import { validate } from '../../common/validate.ts';
import { poissonInterval } from '../../methods/uncertainty/poisson.ts';
import { FITTED_LIMIT_FACTORS } from '../../parameters/criteria.ts';
import type { CriteriaSettings } from '../../settings/criteria.ts';
import type { LimitLine } from '../../settings/limit-lines.ts';
import { type DeathRange, fitZetaMixture, mixtureExceedance, type ZetaComponent } from './zeta-mixture.ts';

const MOST_DEATHS = 2000;
/** The cut-off in the thesis's example. */
const USUAL_MOST_DEATHS = 100;
const USUAL_COMPONENTS = 2;
const CONFIDENCE = 0.9;
/** A limit line gets a point at each whole number up to 20 deaths, then at each 5% more. */
const POINT_SPACING = 0.05;

const deaths = z.int().min(1, 'list only accidents with 1 or more deaths').max(MOST_DEATHS);

const accidentRecord = z.strictObject({
  format_version: z.literal(1, 'must be the number 1: this version of firerisk reads format 1 only').default(1),
  label: z.string().min(1).max(100).default('Fitted to accident counts'),
  building_years: z.number().positive(),
  accidents: z.array(z.strictObject({ deaths, count: z.int().min(0) })).max(MOST_DEATHS),
  components: z.int().min(1).max(3).optional(),
  max_deaths: deaths.optional(),
  upper_factor: z.number().min(1e-6).max(1e6).default(FITTED_LIMIT_FACTORS.upper),
  lower_factor: z.number().min(1e-6).max(1e6).default(FITTED_LIMIT_FACTORS.lower),
});

type AccidentRecord = z.output<typeof accidentRecord>;

export interface AccidentFit {
  accidents_per_building_year: number;
  max_deaths: number;
  components: ZetaComponent[];
  /** The root mean square of ln(fitted / observed). */
  log_error: number;
  /** Yearly frequencies of so many deaths or more in one building, with a Poisson interval on what was observed. */
  points: {
    deaths: number;
    accidents: number;
    observed_per_year: number;
    observed_p05_per_year: number;
    observed_p95_per_year: number;
    fitted_per_year: number;
  }[];
  /** Ready for a settings file's `criteria.societal`. */
  societal: CriteriaSettings['societal'];
}

/** For each size of accident seen, how many were at least that size. */
function countAtLeast({ accidents }: AccidentRecord, place: string): { deaths: number; accidents: number }[] {
  const sorted = accidents.toSorted((first, second) => first.deaths - second.deaths);
  const repeated = sorted.find((row, index) => row.deaths === sorted[index + 1]?.deaths);
  if (repeated) throw new InputError(`${place}: accidents: ${repeated.deaths} deaths is listed twice`);
  return sorted
    .filter(({ count }) => count > 0)
    .map((row, index, rows) => ({ deaths: row.deaths, accidents: sum(rows.slice(index).map(({ count }) => count)) }));
}

/** Each component has two unknowns, and the overall rate is one of them. */
function chooseComponents(record: AccidentRecord, sizes: number, place: string): number {
  const count = record.components ?? (sizes > 2 * USUAL_COMPONENTS ? USUAL_COMPONENTS : 1);
  if (sizes >= 2 * count) return count;
  throw new InputError(`${place}: accidents: the fit needs ${2 * count} different sizes of accident, and has ${sizes}`);
}

function limitLine(curve: Float64Array, { least, most }: DeathRange, perYear: number): LimitLine {
  const sizes: number[] = [];
  for (let size = least; size < most; size += Math.max(1, Math.floor(size * POINT_SPACING))) sizes.push(size);
  return {
    points: [...sizes, most].map((size) => ({
      deaths: size,
      frequency_per_year: significant(perYear * curve[size - least], 4),
    })),
  };
}

/** Fits Kaneko's curve to a document of accident counts, and sets limit lines a factor above and below it. */
export function fitAccidents(document: unknown, place: string): AccidentFit {
  const record = validate(accidentRecord, document, place);
  const fault = (cause: string): InputError => new InputError(`${place}: ${cause}`);
  const counted = countAtLeast(record, place);
  const count = chooseComponents(record, counted.length, place);
  const [{ deaths: least, accidents: total }] = counted;
  const worst = counted[counted.length - 1].deaths;
  const most = record.max_deaths ?? Math.min(MOST_DEATHS, Math.max(USUAL_MOST_DEATHS, 2 * worst));
  const rate = total / record.building_years;
  if (most < worst) throw fault(`max_deaths: it is ${most}, but an accident killed ${worst}`);
  if (record.lower_factor > record.upper_factor) throw fault('lower_factor: it must not be above upper_factor');
  if (rate * record.upper_factor > 1) {
    throw fault(
      `building_years: the upper limit would be ${formatNumber(rate * record.upper_factor)} fatal fires a year in ` +
        'each building. Give the number of buildings times the years for which they were watched',
    );
  }

  const range = { least, most };
  const shares = counted.map((row) => ({ deaths: row.deaths, share: row.accidents / total }));
  const { components, misfit } = fitZetaMixture(shares, count, range);
  const curve = mixtureExceedance(components, range);
  const perYear = (accidents: number): number => significant(accidents / record.building_years);
  return {
    accidents_per_building_year: perYear(total),
    max_deaths: most,
    components: components.map((each) => ({ weight: significant(each.weight), exponent: significant(each.exponent) })),
    log_error: significant(Math.sqrt(misfit / counted.length), 3),
    points: counted.map((row) => {
      const [low, high] = poissonInterval(row.accidents, CONFIDENCE);
      return {
        ...row,
        observed_per_year: perYear(row.accidents),
        observed_p05_per_year: perYear(low),
        observed_p95_per_year: perYear(high),
        fitted_per_year: perYear(total * curve[row.deaths - least]),
      };
    }),
    societal: {
      label: record.label,
      upper: limitLine(curve, range, rate * record.upper_factor),
      lower: limitLine(curve, range, rate * record.lower_factor),
    },
  };
}
