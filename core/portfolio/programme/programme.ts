import { Buffer } from 'node:buffer';
import { annuity } from '../../building/decisions/measures.ts';
import { significant } from '../../common/numbers.ts';
import { rounded } from '../../common/rounding.ts';
import { MEASURE_NAMES } from '../../parameters/vocabulary.ts';
import type { Costs } from '../../settings/life-risk.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import type { BundleWriter } from '../bundle-files.ts';
import type { Summary } from '../summary.ts';
import { ExactSums, MONEY_UNIT } from '../totals/exact-sums.ts';
import { chooseProgramme } from './choice.ts';
import { concaveSteps } from './knapsack.ts';
import { type Choice, measuresOf, NOTHING, type Offer, type OfferReader } from './offers.ts';
import { prospectsFrom } from './prospects.ts';

type Programme = NonNullable<Summary['programme']>;

const HEADER = csvHeader(['id', 'name', 'measures', 'cost', 'deaths_averted_per_year', 'cost_per_death_averted']);
const CURVE_BINS_PER_DOUBLING = 64;
const SPEND_DIGITS = 12;
const CURVE_POINTS = 100;
const COST = 0;
const AVERTED = 1;

/** Spend against deaths averted, with the programme's best value bought first. */
class SpendCurve {
  /** The fewest deaths averted for the money, of any step. 0 while there is none. */
  leastValue = 0;
  readonly #bins = new Map<number, ExactSums>();

  add({ choices }: Offer, chosen: Choice): void {
    for (const { cost, averted } of concaveSteps(choices.filter((choice) => choice.cost <= chosen.cost))) {
      const place = Math.floor(CURVE_BINS_PER_DOUBLING * Math.log2(averted / cost));
      this.leastValue = Math.min(this.leastValue || Infinity, averted / cost);
      const sums = this.#bins.get(place) ?? new ExactSums();
      this.#bins.set(place, sums);
      sums.add(COST, cost / MONEY_UNIT);
      sums.add(AVERTED, averted);
    }
  }

  /** From nothing to the whole programme. */
  points(): Programme['curve'] {
    const total = new ExactSums();
    const point = (): Programme['curve'][number] => ({
      spend: significant(total.value(COST) * MONEY_UNIT, SPEND_DIGITS),
      deaths_averted_per_year: rounded(total.value(AVERTED)),
    });
    const points = [point()];
    for (const [, sums] of [...this.#bins].sort(([first], [second]) => second - first)) {
      total.merge(sums);
      points.push(point());
    }
    const stride = Math.ceil(points.length / CURVE_POINTS);
    return points.filter((_, index) => index % stride === 0 || index === points.length - 1);
  }
}

/** Chooses which measures in which buildings avert the most deaths for the budget, and adds programme.csv. */
export async function addProgramme(
  bundle: BundleWriter,
  read: OfferReader,
  budget: number,
  costs: Costs,
  prospects: ExactSums,
): Promise<Programme> {
  const { currency, horizon_years } = costs;
  const discountedYears = annuity(costs);
  const choiceFor = await chooseProgramme(read, budget);
  const curve = new SpendCurve();
  const measures = new Map(MEASURE_NAMES.map((measure) => [measure, { measure, buildings: 0 }]));
  let buildings = 0;

  const lineFor = (offer: Offer): string => {
    const choice = choiceFor(offer);
    if (choice === NOTHING) return '';
    const names = measuresOf(choice);
    buildings++;
    curve.add(offer, choice);
    for (const entry of measures.values()) if (names.includes(entry.measure)) entry.buildings++;
    const { cost, averted } = choice;
    return csvLine([offer.id, offer.name, names.join(' '), cost, averted, rounded(cost / (averted * discountedYears))]);
  };
  async function* lines(): AsyncIterable<Uint8Array> {
    yield Buffer.from(HEADER);
    for await (const offers of read()) yield Buffer.from(Array.from(offers, lineFor).join(''));
  }
  await bundle.add('programme.csv', lines());

  const points = curve.points();
  return {
    budget,
    currency,
    horizon_years,
    ...points[points.length - 1],
    buildings,
    measures: [...measures.values()]
      .filter((entry) => entry.buildings > 0)
      .sort((first, second) => second.buildings - first.buildings),
    curve: points,
    after_surveys: prospectsFrom(prospects, curve.leastValue),
  };
}
