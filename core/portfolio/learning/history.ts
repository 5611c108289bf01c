import { hashText } from '../../common/text-hash.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { numberKeys } from './column.ts';
import { contentOrder } from './content-order.ts';
import { YEAR_DAYS } from './log/dates.ts';
import type { Period } from './log/period.ts';
import { isCounted, type MatchedLog } from './matching/fates.ts';
import { standsFrom } from './matching/match.ts';
import type { Observed } from './model/fit.ts';
import { type Groupings, groupingsOf } from './model/groupings.ts';
import { silentBuildings } from './model/silent-areas.ts';
import type { Labels, Stock } from './stock.ts';

function inOrder<Values extends Float64Array | Uint8Array>(
  values: ArrayLike<number>,
  order: Uint32Array,
  into: Values,
): Values {
  for (let at = 0; at < order.length; at++) into[at] = values[order[at]];
  return into;
}

/** A stock with its fires, in an order of its own. */
export class History {
  /** Each building's place in the stock. */
  readonly order: Uint32Array;
  readonly published: Float64Array;
  readonly dwellings: Float64Array;
  readonly bins: Uint8Array[];
  readonly groupings: Groupings;
  /** How many buildings lie in areas that the log does not seem to cover. */
  readonly silent: number;
  /** The day from which the log could show each building's fires: Infinity if never. */
  readonly #watchedFrom: Float64Array;
  readonly #fires: { buildings: Int32Array; days: Float32Array };

  constructor(stock: Stock, log: MatchedLog, parameters: ParameterValues) {
    const counted = log.buildings.filter((_, at) => isCounted(log.fates[at]));
    const days = log.days.filter((_, at) => isCounted(log.fates[at]));
    const records = new Float64Array(stock.size);
    for (const [at, building] of counted.entries()) records[building] += hashText(String(days[at])) + 1;
    const from = records.map((record, at) =>
      log.hidden[at] && record === 0 ? Infinity : standsFrom(stock.yearBuilt[at]),
    );
    const { published, dwellings, latitude, longitude, bins } = stock;
    const order = contentOrder(stock, [published, dwellings, latitude, longitude, from, records, ...bins]);

    const ordered = (values: ArrayLike<number>): Float64Array => inOrder(values, order, new Float64Array(order.length));
    const renumbered = ({ names, of }: Labels): Labels => {
      const numbers = numberKeys(ordered(of));
      return { of: numbers.of, names: Array.from(numbers.distinct, (key) => names[key]) };
    };
    const placeOf = new Int32Array(order.length);
    for (let at = 0; at < order.length; at++) placeOf[order[at]] = at;
    this.order = order;
    this.published = ordered(published);
    this.dwellings = ordered(dwellings);
    this.bins = bins.map((column) => inOrder(column, order, new Uint8Array(order.length)));
    this.groupings = groupingsOf({
      latitude: ordered(latitude),
      longitude: ordered(longitude),
      neighbourhoods: renumbered(stock.neighbourhoods),
      uses: renumbered(stock.uses),
    });
    this.#watchedFrom = ordered(from);
    this.#fires = { buildings: counted.map((building) => placeOf[building]), days };

    const silent = silentBuildings(this.observed(log.period), this.groupings.areas, parameters.silent_area_fires);
    this.#watchedFrom = this.#watchedFrom.map((day, at) => (silent[at] ? Infinity : day));
    this.silent = silent.reduce((total, each) => total + each, 0);
  }

  /** The years for which each building stood and was watched in a period, and its fires then. */
  observed({ start, end }: Period): Observed & { years: Float64Array } {
    const years = this.#watchedFrom.map((from) => Math.max(0, end - Math.max(start, from)) / YEAR_DAYS);
    const fires = new Float64Array(years.length);
    const { buildings, days } = this.#fires;
    for (let at = 0; at < days.length; at++) {
      if (days[at] >= start && days[at] < end && years[buildings[at]] > 0) fires[buildings[at]]++;
    }
    return { fires, years, published: years.map((time, at) => time * this.published[at]) };
  }

  /** The day by which a share of the fires had happened. */
  dayAfter(share: number): number {
    const sorted = this.#fires.days.toSorted();
    return sorted[Math.floor(share * sorted.length)];
  }
}
