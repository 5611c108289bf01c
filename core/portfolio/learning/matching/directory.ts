import { hashText } from '../../../common/text-hash.ts';
import type { ParameterValues } from '../../../parameters/all.ts';
import type { Whereabouts } from '../log/open.ts';
import { METRES_PER_DEGREE, type Stock } from '../stock.ts';
import { type Address, readAddresses } from './address.ts';
import { numbersFor, streetAgreement, tailAgreement } from './agreement.ts';
import { type KeyedAddress, keyed, looseId, placeName, streetKey, townKey } from './keys.ts';
import { addressWords } from './words.ts';

/** More buildings than this with one number and street are narrowed down by their town before they are compared. */
const FEW = 4;
const MOST_COMPARED = 24;
const MOST_MEASURED = 2000;

export type Miss = 'unknown_id' | 'unknown_address' | 'no_address' | 'elsewhere' | 'ambiguous';

/** A building's place in the stock, or why there is none. */
export type Found = number | Miss;

/** Finds a register's buildings by id and by address. Distance can rule a building out, and never picks one. */
export class Directory {
  /** Buildings whose fires a log could not show: they have no readable address, or share one that an incident gave. */
  readonly hidden: Uint8Array;
  readonly #stock: Stock;
  readonly #parameters: Pick<ParameterValues, 'same_building_m' | 'same_place_m' | 'other_place_m'>;
  /** The towns and districts that the register names. */
  readonly #places: Set<string>;

  constructor(stock: Stock, { same_building_m, same_place_m, other_place_m }: ParameterValues) {
    this.#stock = stock;
    this.#parameters = { same_building_m, same_place_m, other_place_m };
    this.hidden = stock.unaddressed.slice();
    this.#places = new Set([...stock.placeNames, ...stock.keys.places]);
    this.#places.delete('');
  }

  byId(id: string): Found {
    const { ids, keys } = this.#stock;
    const loose = looseId(id);
    const alike = keys.ids
      .find(hashText(loose), MOST_MEASURED)
      .filter((building) => looseId(ids.at(building)) === loose);
    const same = alike.find((building) => ids.at(building) === id);
    return same ?? (alike.length > 1 ? 'ambiguous' : (alike[0] ?? 'unknown_id'));
  }

  byAddress(where: Whereabouts): Found {
    const readings = readAddresses(where.address, true).map(keyed);
    if (readings.length === 0) return 'no_address';
    const place = where.place === '' ? '' : placeName(addressWords(where.place));
    let best: number[] = [];
    let bestRank = 0;
    let isElsewhere = false;
    for (const reading of readings) {
      const candidates = this.#candidates(reading, where, place);
      if (!candidates) return 'ambiguous';
      for (const building of candidates) {
        for (const address of this.#stock.keys.read(this.#stock.addresses.at(building))) {
          const rank = this.#rank(reading, address, building, where, place);
          if (rank < 0) isElsewhere = true;
          else if (rank > bestRank) [best, bestRank] = [[building], rank];
          else if (rank === bestRank && rank > 0 && !best.includes(building)) best.push(building);
        }
      }
    }
    if (best.length === 0) return isElsewhere ? 'elsewhere' : 'unknown_address';
    if (best.length === 1) return best[0];
    for (const building of best) this.hidden[building] = 1;
    return 'ambiguous';
  }

  /** Nothing where there are too many to tell apart. */
  #candidates(reading: KeyedAddress, where: Whereabouts, place: string): number[] | undefined {
    const candidates: number[] = [];
    for (const number of numbersFor(reading)) {
      const found = this.#withNumber(number, reading, where, place);
      if (found.length > MOST_COMPARED) return undefined;
      candidates.push(...found);
      // A building with this very hyphenated number shows that it is no range.
      if (number.includes('-') && found.length > 0) break;
    }
    return candidates;
  }

  #withNumber(number: string, reading: KeyedAddress, where: Whereabouts, place: string): number[] {
    const { addresses } = this.#stock.keys;
    const onStreet = addresses.find(streetKey(number, reading), FEW);
    if (onStreet.length <= FEW) return onStreet;
    const inTown = addresses.find(townKey(number, reading, place), MOST_MEASURED);
    if (inTown.length > 0 && inTown.length <= MOST_COMPARED) return inTown;
    const many = inTown.length > 0 ? inTown : addresses.find(streetKey(number, reading), MOST_MEASURED);
    return many.length > MOST_MEASURED ? many : this.#notFar(many, where);
  }

  #notFar(buildings: number[], where: Whereabouts): number[] {
    const [{ latitude }, far] = [this.#stock, this.#parameters.other_place_m];
    // The latitude alone rules most out, at a tenth of the cost.
    const inBand = buildings.filter(
      (building) => !(Math.abs(latitude[building] - where.latitude) > far / METRES_PER_DEGREE),
    );
    return inBand.filter((building) => !(this.#metresTo(building, where) > far));
  }

  /** NaN where either has no coordinates. */
  #metresTo(building: number, { latitude, longitude }: Whereabouts): number {
    const north = this.#stock.latitude[building] - latitude;
    const east = (this.#stock.longitude[building] - longitude) * Math.cos((latitude * Math.PI) / 180);
    return METRES_PER_DEGREE * Math.sqrt(north * north + east * east);
  }

  /** Higher is better. 0 is another address, and -1 the same one in another place. */
  #rank(reading: Address, address: Address, building: number, where: Whereabouts, place: string): number {
    const street = streetAgreement(reading, address);
    const metres = this.#metresTo(building, where);
    const isNear = metres <= this.#parameters.same_place_m;
    if (street === 'none' || (street === 'doubtful' && !isNear)) return 0;
    if (street === 'unlikely' && !(metres <= this.#parameters.same_building_m)) return 0;

    const neighbourhood = this.#stock.placeNames[this.#stock.neighbourhoods.of[building]] ?? '';
    const holds = (text: string, name: string): boolean => name !== '' && ` ${text} `.includes(` ${name} `);
    const stated = `${address.tail.join(' ')} ${neighbourhood}`;
    const isInPlace = holds(stated, place) || holds(reading.tail.join(' '), neighbourhood);
    const tails = tailAgreement(reading.tail, address.tail);
    const isInOtherPlace = !isInPlace && this.#places.has(place) && /\p{L}/u.test(stated);
    // Once the town is known to agree, the words after an incident's address are remarks.
    const isInOtherTail = tails < 0 && address.tail.join(' ') !== place;
    if ((isInOtherTail || isInOtherPlace) && !isNear) return -1;

    const support = (isInOtherTail ? -1 : Math.max(0, tails)) + Number(isInPlace);
    const isFar = metres > this.#parameters[street === 'exact' ? 'other_place_m' : 'same_place_m'];
    // Geocoders go astray more often than a whole address and its town do.
    if (isFar && !(street === 'exact' && support > 0)) return -1;
    return 2 + support + (isFar ? 0 : 10) + (street === 'exact' ? 20 : 0);
  }
}
